/** A result that is a promise only if something had to be waited for. */
export type Eventually<T> = T | Promise<T>;

/** Like `then`, but in the same tick if the value is there already. */
export function after<T, Result>(value: Eventually<T>, next: (value: T) => Eventually<Result>): Eventually<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Gives what `work` throws as a rejected promise. */
export function attempt<T>(work: () => Eventually<T>): Eventually<T> {
  try {
    return work();
  } catch (error) {
    return Promise.resolve().then(() => {
      throw error;
    });
  }
}
