// An open menu closes on Escape, and when a click or the focus goes elsewhere, so it never covers the focus.

/** @param {Event} event */
function closeOthers({ target }) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!(target instanceof Node && menu.contains(target))) menu.removeAttribute("open");
  }
}

document.addEventListener("click", closeOthers);
// A press inside a menu, but on no control, gives the focus to the main element.
document.addEventListener("focusin", (event) => event.target instanceof Element && event.target.id !== "main" && closeOthers(event));

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector("details.menu[open]");
  if (event.key !== "Escape" || !menu) return;
  menu.removeAttribute("open");
  menu.querySelector("summary")?.focus();
});

export {};
