// Times the insertion of instances, up to the start of the last.

let started;

/** What every contender does for each instance. */
window.start = (element, data) => {
  element.addEventListener("click", () => (element.title = data.n));
  started(data.n);
};

/** Inserts the HTML at a URL, whose instances hold the numbers from 1 to `count`. */
window.insert = async (url, count) => {
  const html = await (await fetch(url)).text();
  const container = document.body.appendChild(document.createElement("div"));
  const starts = new Uint8Array(count);
  let left = count;
  const done = Promise.withResolvers();
  started = (n) => {
    starts[n - 1]++;
    if (--left === 0) done.resolve();
  };
  await new Promise((resolve) => setTimeout(resolve, 100));

  const since = performance.now();
  container.innerHTML = html;
  window.afterInsert?.(container);
  await done.promise;
  const time = performance.now() - since;

  await new Promise((resolve) => setTimeout(resolve));
  if (starts.some((times) => times !== 1)) throw new Error(`Not every instance of ${url} started exactly once.`);
  return time;
};

/** The mean time from adding a copy of the first instance to its start. Each is removed again, outside the timing. */
window.insertOneByOne = async (count) => {
  const first = document.querySelector(".item");
  const copies = Array.from({ length: count }, () => first.cloneNode(true));
  const since = performance.now();
  for (const copy of copies) {
    await new Promise((resolve) => {
      started = resolve;
      first.parentElement.append(copy);
    });
  }
  const time = performance.now() - since;
  for (const copy of copies) copy.remove();
  await new Promise((resolve) => setTimeout(resolve, 100));
  return time / count;
};
