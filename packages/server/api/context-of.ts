import type { InstanceContext } from "../component/definition.js";
import type { Component } from "./component.js";

/**
 * What a component's client is given for each instance, with `$data` as its `jsData` returns it.
 *
 * @example
 * const Counter = defineComponent({ name: "counter", jsData: ({ start }: { start: number }) => ({ start }) });
 * const start = ({ $els: [button], $data }: ContextOf<typeof Counter>) => void (button.title = $data.start.toFixed());
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type ContextOf<Of> = Of extends Component<any, infer Data, any, any, any> ? InstanceContext<Data> : never;
