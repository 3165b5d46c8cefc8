/** Whether the first page is still being parsed. */
export let isParsing = true;
export let endParsing: () => void;

export const parsed = new Promise<void>((resolve) => {
  endParsing = () => {
    isParsing = false;
    resolve();
  };
});
