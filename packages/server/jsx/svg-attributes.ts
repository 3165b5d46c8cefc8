import type { CommonAttributes, Parent, Texts } from "./global-attributes.js";

/** Names with a dash, such as `stroke-width`, need no listing. */
// prettier-ignore
interface Svg extends CommonAttributes, Parent, Texts<
  "color" | "cursor" | "direction" | "display" | "fill" | "filter" | "mask" | "opacity" | "overflow" | "stroke" | "transform" | "visibility"
> {}

type Box = "x" | "y" | "width" | "height";
type View = "viewBox" | "preserveAspectRatio";
type Shape<Name extends string> = Svg & Texts<Name | "pathLength">;
type Glyphs = "x" | "y" | "dx" | "dy" | "rotate" | "textLength" | "lengthAdjust";
type Gradient = "gradientTransform" | "gradientUnits" | "href" | "spreadMethod";

// prettier-ignore
type Animation =
  | "accumulate" | "additive" | "attributeName" | "begin" | "by" | "calcMode" | "dur" | "end" | "from" | "href"
  | "keyPoints" | "keySplines" | "keyTimes" | "max" | "min" | "path" | "repeatCount" | "repeatDur" | "restart"
  | "rotate" | "to" | "type" | "values";

// prettier-ignore
type FilterElement = `fe${
  | "Blend" | "ColorMatrix" | "ComponentTransfer" | "Composite" | "ConvolveMatrix" | "DiffuseLighting"
  | "DisplacementMap" | "DistantLight" | "DropShadow" | "Flood" | "FuncA" | "FuncB" | "FuncG" | "FuncR" | "GaussianBlur"
  | "Image" | "Merge" | "MergeNode" | "Morphology" | "Offset" | "PointLight" | "SpecularLighting" | "SpotLight" | "Tile"
  | "Turbulence"}`;

// prettier-ignore
type FilterAttribute =
  | Box | "amplitude" | "azimuth" | "baseFrequency" | "bias" | "diffuseConstant" | "divisor" | "dx" | "dy" | "edgeMode"
  | "elevation" | "exponent" | "href" | "in" | "in2" | "intercept" | `k${1 | 2 | 3 | 4}` | "kernelMatrix"
  | "kernelUnitLength" | "limitingConeAngle" | "mode" | "numOctaves" | "offset" | "operator" | "order"
  | `pointsAt${"X" | "Y" | "Z"}` | "preserveAlpha" | "preserveAspectRatio" | "radius" | "result" | "scale" | "seed"
  | "slope" | "specularConstant" | "specularExponent" | "stdDeviation" | "stitchTiles" | "surfaceScale" | "tableValues"
  | "targetX" | "targetY" | "type" | "values" | `${"x" | "y"}ChannelSelector` | "z";

export interface SvgElements
  extends
    Record<"defs" | "desc" | "g" | "metadata" | "switch", Svg>,
    Record<"animate" | "animateMotion" | "animateTransform" | "set", Svg & Texts<Animation>>,
    Record<FilterElement, Svg & Texts<FilterAttribute>> {
  circle: Shape<"cx" | "cy" | "r">;
  clipPath: Svg & Texts<"clipPathUnits">;
  ellipse: Shape<"cx" | "cy" | "rx" | "ry">;
  filter: Svg & Texts<Box | "filterUnits" | "primitiveUnits">;
  foreignObject: Svg & Texts<Box>;
  image: Svg & Texts<Box | "crossorigin" | "decoding" | "href" | "preserveAspectRatio">;
  line: Shape<"x1" | "x2" | "y1" | "y2">;
  linearGradient: Svg & Texts<Gradient | "x1" | "x2" | "y1" | "y2">;
  marker: Svg & Texts<View | `marker${"Height" | "Units" | "Width"}` | "orient" | "refX" | "refY">;
  mask: Svg & Texts<Box | "maskContentUnits" | "maskUnits">;
  mpath: Svg & Texts<"href">;
  path: Shape<"d">;
  pattern: Svg & Texts<Box | View | "href" | `pattern${"ContentUnits" | "Transform" | "Units"}`>;
  polygon: Shape<"points">;
  polyline: Shape<"points">;
  radialGradient: Svg & Texts<Gradient | "cx" | "cy" | "fr" | "fx" | "fy" | "r">;
  rect: Shape<Box | "rx" | "ry">;
  stop: Svg & Texts<"offset">;
  svg: Svg & Texts<Box | View | "focusable" | "slot" | "version" | "xmlns">;
  symbol: Svg & Texts<Box | View | "refX" | "refY">;
  text: Svg & Texts<Glyphs>;
  textPath: Svg &
    Texts<"href" | "lengthAdjust" | "method" | "path" | "side" | "spacing" | "startOffset" | "textLength">;
  tspan: Svg & Texts<Glyphs>;
  use: Svg & Texts<Box | "href">;
  view: Svg & Texts<View>;
}

// prettier-ignore
type MathElement =
  | "annotation" | "math" | "merror" | "mfrac" | "mi" | "mmultiscripts" | "mn" | "mo" | "mover" | "mpadded" | "mphantom"
  | "mprescripts" | "mroot" | "mrow" | "ms" | "mspace" | "msqrt" | "mstyle" | "msub" | "msubsup" | "msup" | "mtable"
  | "mtd" | "mtext" | "mtr" | "munder" | "munderover" | "semantics";

// prettier-ignore
type MathAttribute =
  | "accent" | "accentunder" | "columnspan" | "depth" | "dir" | "display" | "displaystyle" | "encoding" | "fence"
  | "form" | "height" | "largeop" | "linethickness" | "lspace" | `math${"background" | "color" | "size" | "variant"}`
  | "maxsize" | "minsize" | "movablelimits" | "rowspan" | "rspace" | "scriptlevel" | "separator" | "stretchy"
  | "symmetric" | "voffset" | "width" | "xmlns";

export type MathElements = Record<MathElement, CommonAttributes & Parent & Texts<MathAttribute>>;
