/** Inserts the page's template several times, and gives the median milliseconds that computing its styles took. */
window.timeStyles = () => {
  const times = [];
  for (let run = 0; run < 7; run++) {
    const table = document.querySelector("template").content.firstElementChild.cloneNode(true);
    document.body.append(table);
    const last = table.querySelector("tr:last-child .open");
    const start = performance.now();
    // Reading a style makes the browser compute them all, without a layout.
    const { order } = getComputedStyle(last);
    times.push(performance.now() - start);
    if (order !== "1") throw new Error("The table is not styled.");
    table.remove();
  }
  return times.sort((a, b) => a - b)[3];
};
