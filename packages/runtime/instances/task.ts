/** When the first start of the present task was. A timer tells of the task's end. */
export let taskBegan: number | undefined;

export function beginTask(afterwards: () => void): void {
  taskBegan = Date.now();
  setTimeout(() => {
    taskBegan = undefined;
    afterwards();
  });
}
