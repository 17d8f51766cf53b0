// Scrolls a table that is too wide for the page to the column that the step is about.

function reveal() {
  for (const scroller of document.querySelectorAll(".work .scroller")) {
    const cell = scroller.querySelector("td.pivot, thead .entering");
    if (!cell || scroller.scrollWidth <= scroller.clientWidth) continue;
    const [box, frame] = [cell.getBoundingClientRect(), scroller.getBoundingClientRect()];
    const names = scroller.querySelector("tbody th")?.getBoundingClientRect().width ?? 0;
    if (box.left < frame.left + names || box.right > frame.right) scroller.scrollLeft += (box.left + box.right - frame.left - names - frame.right) / 2;
  }
}

document.fonts.ready.then(reveal);
document.addEventListener("htmx:finally:swap", reveal);

export {};
