// Answer forms without a new page: steps are added in place, labels follow the choices, and the
// keys move among the boxes. The server lays out every form; this only patches its answer in.

const sheet = document.querySelector(".answers:not(.frozen)");
const form = sheet?.closest("form");

/** Posts the form as one of its own buttons would, and returns the page that comes back, or else the status. @param {string} action */
async function send(action) {
  if (!form) return 0;
  const body = new URLSearchParams({ sheet: action, "in-place": "yes" });
  for (const [name, value] of new FormData(form)) if (typeof value === "string") body.append(name, value);
  const response = await fetch(form.getAttribute("action") ?? "", { method: "POST", body, signal: AbortSignal.timeout(20_000) }).catch(() => null);
  return response?.ok ? response.text().catch(() => 0) : (response?.status ?? 0);
}

/** What tells a node from its siblings. @param {Node} node */
const keyOf = (node) => node.nodeName + (node instanceof Element ? (node.getAttribute("data-key") ?? node.getAttribute("name") ?? "") : "");

/** Makes an element like its fresh copy, but leaves alone what is typed or chosen in it. @param {Element} old @param {Element} fresh */
function patch(old, fresh) {
  if (old.matches('input:not([type="hidden"]), textarea')) {
    const label = fresh.getAttribute("aria-label");
    if (label) old.setAttribute("aria-label", label);
    return;
  }
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  const spare = [...old.childNodes];
  const wanted = [...fresh.childNodes].map((node) => {
    const at = spare.findIndex((other) => keyOf(other) === keyOf(node));
    const [kept] = at < 0 ? [] : spare.splice(at, 1);
    if (kept instanceof Element && node instanceof Element) patch(kept, node);
    else if (kept) kept.nodeValue = node.nodeValue;
    return kept ?? node;
  });
  for (const node of spare) node.remove();
  wanted.forEach((node, k) => old.childNodes[k] === node || old.insertBefore(node, old.childNodes[k] ?? null));
}

/** @param {Element} within */
const controls = (within) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll('input:not([type="hidden"]), textarea')]);

/** @param {HTMLElement | undefined} element */
function moveTo(element) {
  element?.focus();
  if (element instanceof HTMLInputElement && element.type === "text") element.select();
}

/** Tab passes a table by, since it stops at each of its boxes. */
function skipTables() {
  for (const table of sheet?.querySelectorAll(".scroller:has(input)") ?? []) table.setAttribute("tabindex", "-1");
}

/** @param {string} text */
function announce(text) {
  const announcer = document.getElementById("announcer");
  if (announcer) announcer.textContent = text;
}

let queue = Promise.resolve();

/** Resolves once the form has the shape that was last asked for. */
export const settled = () => queue;

/** Has the server lay the form out again, one request at a time. @param {Element} question @param {HTMLButtonElement} [button] */
function reshape(question, button) {
  const action = button?.value ?? "update";
  queue = queue.then(async () => {
    const page = await send(action);
    const fresh = typeof page === "number" ? null : new DOMParser().parseFromString(page, "text/html").querySelector(".answers");
    const answer = question.querySelector(".answer");
    const freshAnswer = fresh?.querySelector(`#${CSS.escape(question.id)} .answer`);
    if (!answer || !freshAnswer) {
      answer?.querySelector(":scope > .notes")?.replaceChildren(failure(page));
      return;
    }
    const before = new Set(controls(answer));
    const [leftovers, freshLeftovers] = [sheet, fresh].map((one) => one?.querySelector(".leftovers"));
    patch(answer, freshAnswer);
    if (leftovers && freshLeftovers) patch(leftovers, freshLeftovers);
    skipTables();
    if (!button) return;
    const added = controls(answer).find((control) => !before.has(control));
    moveTo(action.startsWith("set:") && added ? added : (answer.querySelector(".actions button") ?? undefined));
    announce(action.startsWith("set:") ? "Added." : "Removed.");
    form?.dispatchEvent(new Event("reshaped"));
  });
}

/** @param {number | string} status */
function failure(status) {
  const note = Object.assign(document.createElement("p"), { className: "message warning", role: "alert" });
  const advice = { 401: "You are no longer signed in: sign in, in a new tab, and try again.", 409: "The assignment has been changed: reload the page." }[status];
  note.textContent = `This part of the form could not be brought up to date. What you typed is still here. ${advice ?? "Try again in a moment."}`;
  return note;
}

/** @param {Element} control */
const isFilled = (control) => (control instanceof HTMLInputElement && control.type === "radio" ? control.checked : control.matches("input, textarea") && /** @type {HTMLInputElement} */ (control).value !== "");

form?.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (!(button instanceof HTMLButtonElement) || button.name !== "sheet") return;
  event.preventDefault();
  const [question, part] = [button.closest(".question"), button.closest(".part")];
  if (!question) {
    // Enter in a box goes on to the next, also from a phone's keyboard.
    const all = controls(sheet ?? form);
    const at = all.indexOf(/** @type {HTMLElement} */ (document.activeElement));
    const name = all[at]?.getAttribute("name");
    moveTo(all.slice(at + 1).find((control) => control.getAttribute("name") !== name));
  } else if (!button.value.startsWith("drop:") || !part || !controls(part).some(isFilled) || confirm("Remove this step, with what you typed in it?")) {
    reshape(question, button);
  }
});

let pause = 0;

sheet?.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  target.closest("[aria-invalid]")?.removeAttribute("aria-invalid");
  const question = target.closest(".question");
  if (!question || !target.closest("[data-shapes]")) return;
  clearTimeout(pause);
  if (target instanceof HTMLTextAreaElement) pause = setTimeout(() => reshape(question), 700);
  else reshape(question);
});

// The arrows move within a table, and sideways only from the edge of a box's text.
sheet?.addEventListener("keydown", (event) => {
  const box = event.target;
  if (!(event instanceof KeyboardEvent) || !(box instanceof HTMLInputElement) || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const [cell, table] = [box.closest("td"), box.closest("table")];
  if (!cell || !table) return;
  const boxes = controls(table);
  const column = boxes.filter((other) => other.closest("td")?.cellIndex === cell.cellIndex);
  /** @type {Record<string, HTMLElement | false | undefined>} */
  const neighbours = {
    ArrowUp: column[column.indexOf(box) - 1],
    ArrowDown: column[column.indexOf(box) + 1],
    ArrowLeft: box.selectionStart === 0 && boxes[boxes.indexOf(box) - 1],
    ArrowRight: box.selectionEnd === box.value.length && boxes[boxes.indexOf(box) + 1],
  };
  const next = neighbours[event.key];
  if (!next) return;
  event.preventDefault();
  moveTo(next);
});

skipTables();
