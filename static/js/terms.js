// Keeps what is typed for a new assignment through a reload, or a visit to the builder and back.

const form = /** @type {HTMLFormElement} */ (document.getElementById("terms"));
const key = `pivotlab-terms ${form.action}`;
const names = [...new Set([...form.querySelectorAll("input:not([type=hidden])")].map((input) => input.getAttribute("name") ?? ""))];
/** @param {string} name */
const field = (name) => /** @type {HTMLInputElement | RadioNodeList} */ (form.elements.namedItem(name));
// Another exercise is offered under another title, and starts afresh.
const offered = /** @type {HTMLInputElement} */ (field("title")).defaultValue;

try {
  const kept = JSON.parse(sessionStorage.getItem(key) ?? "{}");
  if (kept.offered === offered) for (const name of names) field(name).value = kept.typed[name];
  form.addEventListener("input", () => {
    sessionStorage.setItem(key, JSON.stringify({ offered, typed: Object.fromEntries(names.map((name) => [name, field(name).value])) }));
  });
  form.addEventListener("submit", () => sessionStorage.removeItem(key));
} catch {
  // A browser that refuses storage still has the form.
}

export {};
