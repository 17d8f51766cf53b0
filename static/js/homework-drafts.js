// Talks to the server about drafts, and keeps in the browser whatever the server does not have yet.

/** @typedef {Record<string, string>} Fields */
/**
 * Work that is not saved. `version` is that of the draft which it started from. `unanswered` has what
 * was sent since with no reply: any of it may have arrived, and is then no other tab's work.
 * @typedef {{fields: Fields, version: number, unanswered: string[], revision?: string}} Pending
 */
/** @typedef {{state: "saved" | "clash" | "signed-out" | "refused" | "unreachable", version: number, message?: string}} Outcome */

const { address = "", member = "" } = document.getElementById("homework")?.dataset ?? {};
const shelf = `draft ${address} ${member} `;

/** The same text for the same fields. @param {Fields} fields */
export const digest = (fields) => JSON.stringify(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));

/** @param {Pending} work @returns {Promise<Outcome>} */
export async function store(work) {
  const { fields, version, revision } = work;
  const body = new URLSearchParams({ member, version: String(version), ...(revision && { revision }) });
  for (const [name, value] of Object.entries(fields)) body.set(`answer.${name}`, value);
  const keepalive = body.toString().length < 30_000; // browsers allow little to outlive the page
  try {
    const response = await fetch(address, { method: "POST", body, keepalive, signal: AbortSignal.timeout(15_000) });
    if (response.status === 401) return { state: "signed-out", version };
    if (response.status >= 500 || response.status === 408 || response.status === 429) return { state: "unreachable", version };
    if (!response.headers.get("Content-Type")?.includes("json")) return { state: "refused", version, message: "The server refused it." };
    /** @type {{version: number, stored?: Fields, message?: string}} */
    const reply = await response.json();
    if (response.ok) return { state: "saved", ...reply };
    if (!reply.stored) return { state: "refused", version, message: reply.message };
    if (work.unanswered.includes(digest(reply.stored))) return await store({ ...work, version: reply.version, unanswered: [] });
    return { state: "clash", version: reply.version };
  } catch {
    return { state: "unreachable", version };
  }
}

/** Asks the server, since a browser with no network calls itself offline even if the server is on the same computer. A slow one is within reach. */
export const isOutOfReach = () =>
  fetch(address, { method: "HEAD", signal: AbortSignal.timeout(2000) }).then(
    () => false,
    (error) => error.name !== "TimeoutError",
  );

/** Keeps a form's work in the browser or, given null, forgets it. It reports whether it could. @param {string} form @param {Pending | null} work */
export function shelve(form, work) {
  try {
    if (work) localStorage.setItem(shelf + form, JSON.stringify(work));
    else localStorage.removeItem(shelf + form);
    return true;
  } catch {
    return false; // storage is full, or forbidden
  }
}

/** The work that earlier pages left behind, by their forms. @returns {[string, Pending][]} */
export function shelved() {
  try {
    const keys = address ? Object.keys(localStorage).filter((key) => key.startsWith(shelf)) : [];
    return keys.map((key) => [key.slice(shelf.length), JSON.parse(localStorage.getItem(key) ?? "")]);
  } catch {
    return [];
  }
}
