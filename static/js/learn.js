// Steps a chapter's exhibits in place. Without this, each move loads the chapter again.

import "./answers.js";
import "./pointing.js";

/** @type {{exhibit: HTMLElement, address: string} | null} */
let waiting = null;
let busy = false;

/** @param {EventTarget | null} target @param {string} selector */
const closest = (target, selector) => (target instanceof Element ? target.closest(selector) : null);

/**
 * One request is under way at a time, and only the latest waits for it, so a slider never runs ahead.
 * @param {Element} control @param {string} address
 */
async function move(control, address) {
  waiting = { exhibit: /** @type {HTMLElement} */ (control.closest(".exhibit")), address };
  if (busy) return;
  busy = true;
  while (waiting) {
    const next = waiting;
    waiting = null;
    await show(next.exhibit, next.address);
  }
  busy = false;
}

/** @param {HTMLElement} exhibit @param {string} address */
async function show(exhibit, address) {
  const response = await fetch(address, { headers: { "HX-Request": "true" } }).catch(() => null);
  if (!response?.ok) return location.assign(address);
  const text = await response.text();
  // A shorter step would pull the prose up under the reader's eyes.
  const height = exhibit.offsetHeight;
  await htmx.swap({ text, target: exhibit, sourceElement: exhibit, swap: "outerMorph" });
  exhibit.style.minHeight = `${height}px`;
  history.replaceState(null, "", exhibit.dataset.address);
  const announcer = document.getElementById("announcer");
  if (announcer) announcer.textContent = [...exhibit.querySelectorAll(".count, .title, .work > p")].map((part) => part.textContent).join(". ");
}

document.addEventListener("click", (event) => {
  const link = closest(event.target, ".exhibit .paging a[href]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  move(link, link.getAttribute("href") ?? "");
});

document.addEventListener("keydown", (event) => {
  const side = { ArrowLeft: "back", ArrowRight: "next" }[event.key];
  const link = closest(event.target, ".exhibit .paging")?.querySelector(`[id$="-${side}"][href]`);
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  move(link, link.getAttribute("href") ?? "");
});

document.addEventListener("input", ({ target }) => {
  const address = closest(target, ".exhibit")?.getAttribute("data-address");
  if (!address || !(target instanceof HTMLInputElement)) return;
  const url = new URL(address, location.href);
  url.searchParams.set(target.name, target.value);
  move(target, url.href);
});
