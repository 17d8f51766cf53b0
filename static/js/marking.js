// Asks before a mark or a comment that has not been saved is left behind.

const form = document.querySelector("form#overrides");
if (form instanceof HTMLFormElement) {
  /** @param {Element} box */
  const isEdited = (box) => (box instanceof HTMLInputElement || box instanceof HTMLTextAreaElement) && box.value !== box.defaultValue;
  let isSent = false;
  form.addEventListener("submit", () => (isSent = true));
  addEventListener("pageshow", () => (isSent = false));
  addEventListener("beforeunload", (event) => {
    if (!isSent && (form.hasAttribute("data-refused") || [...form.elements].some(isEdited))) event.preventDefault();
  });
}

export {};
