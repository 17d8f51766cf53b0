// Keeps the keyboard's place when a new step replaces whatever had the focus.

/** @type {Element | null} */
let held = null;
/** @type {HTMLElement | null | undefined} */
let opener = null;

document.addEventListener("htmx:before:swap", () => {
  held = document.activeElement?.matches("#workbench :focus-visible") ? document.activeElement : null;
  opener = held?.closest("details.menu")?.querySelector("summary");
});

document.addEventListener("htmx:finally:swap", () => {
  const isKept = held === document.activeElement && held?.checkVisibility() && !held.matches("[aria-disabled], h2");
  if (!held || isKept) return;
  const title = document.getElementById("step-title");
  title?.setAttribute("tabindex", "-1");
  (opener?.isConnected ? opener : title)?.focus();
});

export {};
