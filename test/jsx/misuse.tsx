// Compiled against the built package, where each expected error must be one.
import { attrs, defineComponent, html, json, raw, type Content, type Self } from "tagalong";

type Props = { title: string; wide?: boolean };
export const Card = defineComponent({
  name: "card",
  template: ({ title }: Props, self: Self<Props, { default: void; row: { n: number } }>) => (
    <div>
      {title}
      {self.slot("default")}
    </div>
  ),
});
const Rule = defineComponent({
  name: "rule",
  template: (_: object, self: Self<object, { label: void }>) => self.slot("label"),
});
const Any = defineComponent({ name: "any", template: () => Promise.resolve(<hr />) });
const Plain = ({ n, children }: { n: number; children?: Content }) => Promise.resolve([n, children]);

declare module "tagalong/jsx-runtime" {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    interface IntrinsicElements {
      "star-rating": { value: number };
    }
  }
}

export const right = (
  <>
    <Card title="a" key={1} fills={{ row: ({ data }) => data.n.toFixed() }}>
      text <b /> {html`<i></i>`}
    </Card>
    <Rule fills={{ label: "a" }} />
    <Any fills={{ anything: 1 }}>a</Any>
    <Plain n={1} key="a">
      a
    </Plain>
    <label for="a" class={["a", { b: true }, false]} style={{ marginTop: 0, "--a": null }} tabindex={0} key={1} />
    <input type="checkbox" checked disabled={false} value={1} aria-label="a" data-a={1} />
    <a href={new URL("http://localhost")} hx-get="/a" x-on:click="a" wire:click="a" {...{ "@click": "a" }} />
    <button onclick={raw("a()")} hx-on:click={raw("a()")} hx-vals={json({})} title={String(attrs())} />
    <script type="module">
      {raw("a(")}
      {json(1)}
      {raw(")")}
    </script>
    <svg viewBox="0 0 1 1" xmlns:xlink="a">
      <path d="M0" stroke-width={1} />
      <use xlink:href="#a" />
    </svg>
    <math display="block">
      <mi>x</mi>
    </math>
    <any-thing size="1" />
    <star-rating value={1} />
  </>
);

export const wrong = [
  // @ts-expect-error: a missing prop
  <Card />,
  // @ts-expect-error: a prop of the wrong type
  <Card title={1} />,
  // @ts-expect-error: an unknown prop
  <Card title="a" wid />,
  // @ts-expect-error: a prop, where there are none
  <Any title="a" />,
  // @ts-expect-error: an unknown fill
  <Card title="a" fills={{ rwo: "a" }} />,
  // @ts-expect-error: children, with no default slot
  <Rule>a</Rule>,
  // @ts-expect-error: fills on a plain function
  <Plain n={1} fills={{}} />,
  // @ts-expect-error: a misspelt attribute
  <a herf="/" />,
  // @ts-expect-error: another element's attribute
  <div href="/" />,
  // @ts-expect-error: React's name
  <div className="a" />,
  // @ts-expect-error: a misspelt attribute in SVG
  <svg viewbox="0 0 1 1" />,
  // @ts-expect-error: a misspelt element
  <dvi />,
  // @ts-expect-error: text that would turn the attribute on
  <input disabled="false" />,
  // @ts-expect-error: children of a void element
  <br>a</br>,
  // @ts-expect-error: an object as content
  <p>{{ a: 1 }}</p>,
  // @ts-expect-error: a string as code
  <p onclick="a()" />,
  // @ts-expect-error: on a custom element too
  <any-thing onclick="a()" />,
  // @ts-expect-error: and in htmx
  <p hx-on:click="a()" />,
  // @ts-expect-error: for its own events too
  <p hx-on--after-request="a()" />,
  // @ts-expect-error: in a script
  <script>a()</script>,
  // @ts-expect-error: in a stylesheet
  <style>{"a {}"}</style>,
  // @ts-expect-error: a custom element's declared type
  <star-rating value="1" />,
];
