// Keeps the builder's preview and faults in step with the form, without loading a new page.

import { copyOf, keep, listDrafts } from "./drafts.js";

const form = /** @type {HTMLFormElement} */ (document.getElementById("builder"));
const address = form.getAttribute("action") ?? "";
const picker = () => /** @type {HTMLInputElement} */ (document.getElementById("file"));
const pause = 250;

/** The buttons that were pressed and are not answered yet. @type {string[]} */
const pressed = [];
let request = new AbortController();
let timer = 0;

function fields() {
  const values = new URLSearchParams();
  for (const [name, value] of new FormData(form)) if (typeof value === "string") values.append(name, value);
  return values;
}

function save() {
  const name = /** @type {HTMLInputElement} */ (form.elements.namedItem("draft"));
  name.value ||= Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
  const values = fields();
  values.delete("undo");
  if (!keep(name.value, values)) tell("This browser cannot keep a copy of your work. Download the file before you leave.");
  else if (location.search !== `?draft=${name.value}`) history.replaceState(null, "", `${address}?draft=${encodeURIComponent(name.value)}`);
}

/** @param {string} words */
function announce(words) {
  const announcer = document.getElementById("announcer");
  if (announcer && announcer.textContent !== words) announcer.textContent = words;
}

/** @param {string} words */
function tell(words) {
  const message = Object.assign(document.createElement("p"), { className: "message error", textContent: words });
  document.getElementById("notice")?.replaceChildren(message);
  announce(words);
}

/**
 * The server keeps nothing, so a request that typing has overtaken is dropped and made again.
 * @param {URLSearchParams | FormData} body
 * @returns {Promise<boolean>} whether the form now shows the answer
 */
async function send(body) {
  request.abort();
  const { signal } = (request = new AbortController());
  const text = await fetch(address, { method: "POST", body, signal }).then((response) => response.text()).catch(() => "");
  if (signal.aborted) return false;
  const page = new DOMParser().parseFromString(text, "text/html");
  const next = page.getElementById("builder");
  if (next) {
    // A copy that is restored may be a correction.
    document.title = page.title;
    document.querySelector("h1")?.replaceChildren(page.querySelector("h1")?.textContent ?? "");
    next.setAttribute("autocomplete", "off");
    await show(next);
  } else {
    pressed.length = 0;
    tell(page.querySelector("main p")?.textContent ?? "The server cannot be reached. Your work is still here, and in this browser’s copy.");
  }
  return next !== null;
}

async function update() {
  clearTimeout(timer);
  const [action = ""] = pressed;
  const body = action === "open" ? new FormData(form) : fields();
  if (body instanceof FormData) {
    body.delete("file"); // the server wants it last
    body.set("do", action);
    body.append("file", picker().files?.[0] ?? "");
  } else body.set("do", action);
  if (!(await send(body))) return;
  if (action) pressed.shift();
  if (action === "open") picker().value = "";
  save();
  if (pressed.length > 0) await update();
}

/** @param {HTMLElement} next */
async function show(next) {
  const focus = next.dataset.focus ?? "";
  for (const fold of next.querySelectorAll("details")) {
    const now = document.getElementById(fold.id);
    if (now instanceof HTMLDetailsElement) fold.open = now.open || fold.querySelector("[aria-invalid], [autofocus]") !== null;
  }
  for (const control of next.querySelectorAll("[autofocus]")) control.removeAttribute("autofocus");
  // The last sheet stays, dimmed, while what is being typed cannot be read.
  const paper = next.querySelector("#paper[data-missing]");
  paper?.append(...[...document.querySelectorAll("#paper > :not(.muted)")].map((part) => part.cloneNode(true)));
  // Written out again, a text area loses its first line break once more.
  for (const area of next.querySelectorAll("textarea")) area.defaultValue = `\n${area.defaultValue}`;
  const kind = /** @type {HTMLSelectElement} */ (document.getElementById("kind"));
  const chosen = pressed[0] === "add" ? "" : kind.value;
  await htmx.swap({ text: next.outerHTML, target: form, sourceElement: form, swap: "outerMorph" });
  form.querySelectorAll("input, textarea, select").forEach(settle);
  kind.value = chosen;
  if (focus) document.getElementById(focus)?.focus();
  announce((document.querySelector("#notice p") ?? document.querySelector("#faults .error"))?.textContent ?? "");
}

/** Makes a patched control show what the server wrote. One that does already keeps its cursor. @param {Element} control */
function settle(control) {
  if (control instanceof HTMLSelectElement) control.selectedIndex = Math.max(0, [...control.options].findIndex((option) => option.defaultSelected));
  else if (control instanceof HTMLInputElement && control.type !== "text") control.checked = control.defaultChecked;
  else if ((control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) && control.value !== control.defaultValue) control.value = control.defaultValue;
}

/** @param {string} action */
function press(action) {
  if (action && pressed.at(-1) !== action) pressed.push(action);
  update();
}

/** @param {Event} event */
function typed(event) {
  if (event.target === picker()) return press("open");
  if (event.target instanceof Element && event.target.id === "kind") return;
  request.abort();
  clearTimeout(timer);
  save();
  if (!(event instanceof InputEvent && event.isComposing)) timer = setTimeout(update, pause);
}

form.addEventListener("input", typed);
form.addEventListener("compositionend", typed);

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (!(button instanceof HTMLButtonElement) || button.hasAttribute("data-leaves")) return save();
  event.preventDefault();
  press(button.value);
});

form.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
  const field = document.getElementById(link?.getAttribute("href")?.slice(1) ?? "");
  if (!field) return;
  event.preventDefault();
  if (field === picker()) return field.click();
  field.closest("details")?.setAttribute("open", "");
  field.focus();
});

// After Back or a reload the browser's copy fills the form. Without scripts, the browser itself does.
form.autocomplete = "off";
const name = new URLSearchParams(location.search).get("draft") ?? "";
listDrafts(address, name, location.href === new URL(address, location.href).href);
if (form.hasAttribute("data-restore")) {
  const copy = copyOf(name);
  if (copy) {
    form.inert = true; // until the copy is back, so that nothing can overwrite it
    await send(copy);
  } else tell("This browser has no copy of that draft, so this is a new exercise. To pass an exercise on, download its file.");
} else if (fields().get("draft")) save();
