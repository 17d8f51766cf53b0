// Saves a student's draft as they type, says truly whether it is saved, and brings back what an earlier page could not save.

import { settled } from "./answers.js";
import { digest, isOutOfReach, shelve, shelved, store } from "./homework-drafts.js";

const form = /** @type {HTMLFormElement | null} */ (document.getElementById("answering"));

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} name */
const hidden = (name) => /** @type {HTMLInputElement} */ (form?.querySelector(`input[name="${name}"]`));

function typed() {
  /** @type {import("./homework-drafts.js").Fields} */
  const fields = {};
  for (const [name, value] of form ? new FormData(form) : []) {
    if (name.startsWith("answer.") && typeof value === "string" && value.trim()) fields[name.slice("answer.".length)] = value;
  }
  return fields;
}

const pauseBeforeSaving = 800;
const longestRetry = 15_000;

let saved = form?.hasAttribute("data-unsaved") ? "" : digest(typed());
/** @type {string[]} */
let unanswered = [];
/** @type {import("./homework-drafts.js").Outcome} */
let outcome = { state: "saved", version: 0 };
let saving = Promise.resolve();
let [timer, retry] = [0, 1000];
let isShelved = true;
let isHeldBack = false; // handing in was tried, and did not get as far as the server
/** @type {"typing" | "finishing" | "leaving"} */
let stage = "typing";

const isUnsaved = () => form !== null && (digest(typed()) !== saved || unanswered.length > 0);
const pending = () => ({ fields: typed(), version: Number(hidden("version").value), unanswered, revision: hidden("revision").value });

/** Shows how things stand, and keeps in the browser what is not saved. */
function report() {
  const lead = isHeldBack ? "Not handed in" : "Not saved";
  isShelved = shelve(hidden("form").value, isUnsaved() ? pending() : null);
  const { state, message = "" } = outcome;
  const trouble = {
    saved: message || (isHeldBack ? "Not handed in yet. Press “Hand in” again." : ""),
    clash: `${lead}.`,
    "signed-out": `${lead}: you are no longer signed in. What you typed stays on this page.`,
    refused: `${lead}. ${message}`,
    unreachable: `${lead}: the server cannot be reached. What you typed stays on this page, and saving is tried again.`,
  }[state];
  element("saved").textContent = state !== "saved" ? "" : isUnsaved() ? "Saving…" : "Saved as a draft.";
  const isNews = element("trouble").textContent !== trouble;
  if (isNews) element("trouble").textContent = trouble;
  element("saving").classList.toggle("failed", trouble !== "");
  element("clash").hidden = state !== "clash";
  element("sign-in-again").hidden = state !== "signed-out";
  if (isNews && trouble) form?.querySelector("input:focus")?.scrollIntoView({ block: "nearest" }); // the notice may have covered it
}

/** Saves once the save before it is over. */
function save() {
  clearTimeout(timer);
  timer = 0;
  saving = saving.then(async () => {
    if (!isUnsaved() || stage === "leaving") return;
    const sent = digest(typed());
    unanswered = [...new Set([...unanswered, sent])].slice(-20);
    report();
    outcome = await store(pending());
    if (outcome.state === "saved") {
      [saved, unanswered, retry] = [sent, [], 1000];
      hidden("version").value = String(outcome.version);
    } else if (outcome.state !== "clash") {
      retry = Math.min(2 * retry, longestRetry);
      timer ||= setTimeout(save, retry);
    }
    report();
  });
  return saving;
}

function changed() {
  report();
  timer ||= setTimeout(save, pauseBeforeSaving);
}

/** Hands in, unless that is sure to fail and leave the page. @param {HTMLButtonElement} button */
async function handIn(button) {
  stage = "finishing";
  // A slow save must not make the work late.
  const patience = new Promise((resolve) => setTimeout(() => resolve("slow"), 3000));
  const isSlow = (await Promise.race([settled().then(save), patience])) === "slow";
  const isCutOff = (!navigator.onLine || outcome.state === "unreachable") && (await isOutOfReach());
  if (isCutOff) outcome = { ...outcome, state: "unreachable" };
  if (isCutOff || (!isSlow && isUnsaved() && outcome.state === "signed-out")) {
    [stage, isHeldBack] = ["typing", true];
    report();
    return;
  }
  stage = "leaving";
  setTimeout(() => form?.requestSubmit(button)); // not within the event that is being handled
}

form?.addEventListener("input", changed);
form?.addEventListener("reshaped", changed);
form?.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (!(button instanceof HTMLButtonElement) || event.defaultPrevented) return;
  if (stage === "leaving") {
    stage = "typing"; // the student may stop the page from loading
    return;
  }
  event.preventDefault();
  if (button.value !== "overwrite") {
    if (stage === "typing") handIn(button);
    return;
  }
  if (outcome.state === "clash") hidden("version").value = String(outcome.version);
  save();
});

document.getElementById("take-other")?.addEventListener("click", () => {
  [saved, unanswered] = [digest(typed()), []];
  shelve(hidden("form").value, null);
});

if (form) {
  history.replaceState(null, "", location.href); // so that reloading gets the draft, and posts nothing again
  addEventListener("online", () => {
    if (!isUnsaved() && outcome.state === "unreachable") outcome = { ...outcome, state: "saved" };
    save().then(report);
  });
  document.addEventListener("visibilitychange", save);
  addEventListener("beforeunload", (event) => isUnsaved() && !isShelved && event.preventDefault());
  if (isUnsaved()) save();
}

/** Saves what an earlier page left behind, and shows it. @param {string} name @param {import("./homework-drafts.js").Pending} work */
async function recover(name, work) {
  if (form && digest(work.fields) === digest(typed())) {
    if (name !== hidden("form").value) shelve(name, null);
    return;
  }
  const { state, version } = await store(work);
  const offer = element("recovered");
  if (state === "saved") {
    shelve(name, null);
    if (!isUnsaved()) location.replace(location.pathname);
  } else if (state === "clash") {
    offer.hidden = false;
    offer.onclick = ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) return;
      offer.hidden = true;
      if (target.value === "use") recover(name, { ...work, version });
      else shelve(name, null);
    };
  }
}

for (const [name, work] of shelved()) recover(name, work);
