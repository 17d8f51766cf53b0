// The browser's copies of the builder's form, one for each draft.

const prefix = "pivotlab-draft-";

/** @param {string} name @param {URLSearchParams} fields @returns {boolean} whether the browser had room and leave */
export function keep(name, fields) {
  try {
    localStorage.setItem(prefix + name, `${Date.now()} ${fields}`);
    return true;
  } catch {
    return false;
  }
}

/** @returns {{name: string, saved: Date, fields: URLSearchParams}[]} the newest first */
function drafts() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .map((key) => {
        const [time, fields] = (localStorage.getItem(key) ?? "").split(" ");
        return { name: key.slice(prefix.length), saved: new Date(Number(time)), fields: new URLSearchParams(fields) };
      })
      .sort((a, b) => b.saved.getTime() - a.saved.getTime());
  } catch {
    return [];
  }
}

/** @param {string} name */
export const copyOf = (name) => drafts().find((draft) => draft.name === name)?.fields;

/** Lists the drafts other than the present one. @param {string} address @param {string} present @param {boolean} open */
export function listDrafts(address, present, open) {
  const fold = /** @type {HTMLDetailsElement} */ (document.getElementById("drafts"));
  for (const { name, saved, fields } of drafts().filter((draft) => draft.name !== present)) {
    const title = (fields.get("title")?.trim() || "Untitled") + (fields.get("assignment") ? " (a correction)" : "");
    const row = document.createElement("li");
    const link = Object.assign(document.createElement("a"), { href: `${address}?draft=${encodeURIComponent(name)}`, textContent: title });
    const time = Object.assign(document.createElement("time"), { textContent: saved.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) });
    const discard = Object.assign(document.createElement("button"), { className: "quiet", textContent: "Discard", ariaLabel: `Discard ${title}` });
    discard.addEventListener("click", () => {
      if (!confirm(`Discard “${title}” for good?`)) return;
      localStorage.removeItem(prefix + name);
      row.remove();
      fold.querySelector("summary")?.focus();
    });
    row.append(link, time, discard);
    fold.querySelector("ul")?.append(row);
    Object.assign(fold, { hidden: false, open });
  }
}
