export type Table<Value> = Record<string, Value>;

/** It has no prototype, as a component may be called "constructor". */
export function createTable<Value>(): Table<Value> {
  return Object.create(null) as Table<Value>;
}
