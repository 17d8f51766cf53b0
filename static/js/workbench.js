// The workbench's links, forms, keys and player.

import { changed, go, isMoving } from "./navigate.js";
import "./drag.js";
import "./focus.js";
import "./menus.js";
import "./pointing.js";
import "./reveal.js";
import "./solid.js";

const MILLISECONDS_PER_STEP = 1400;
const MILLISECONDS_FOR_A_LONG_RUN = 25000;

/** @param {"step" | "steps"} name */
const count = (name) => Number(document.getElementById("workbench")?.dataset[name]);

/** @param {EventTarget | null} target @param {string} selector */
const closest = (target, selector) => (target instanceof Element ? target.closest(selector) : null);

/** The step last asked for, which quick keys run ahead of the one shown. */
let wanted = 0;

/** @param {number} step @param {"push" | "replace"} history */
function goToStep(step, history = "push") {
  if (step < 1 || step > count("steps")) return;
  wanted = step;
  go(changed({ step: String(step) }), history);
}

const present = () => (isMoving() && wanted ? wanted : count("step"));

/** @param {string} address */
function follow(address) {
  stopPlaying();
  wanted = 0;
  go(address);
}

document.addEventListener("click", (event) => {
  if (closest(event.target, "#play")) return player ? stopPlaying() : play();
  const link = closest(event.target, "#workbench a[href]");
  const address = link?.getAttribute("href") ?? "";
  const isPlainClick = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!isPlainClick || !address.startsWith(`${location.pathname}?`)) return;
  event.preventDefault();
  if (link?.id === "next" || link?.id === "previous") {
    stopPlaying();
    goToStep(present() + (link.id === "next" ? 1 : -1));
  } else {
    follow(address);
  }
});

/** @param {HTMLFormElement} form @param {HTMLElement | null} submitter */
function addressOf(form, submitter) {
  const query = new URLSearchParams();
  for (const [name, value] of new FormData(form, submitter)) query.append(name, String(value));
  return `${form.getAttribute("action")}?${query}`;
}

document.addEventListener("submit", (event) => {
  if (!(event.target instanceof HTMLFormElement) || event.target.getAttribute("action") !== location.pathname) return;
  event.preventDefault();
  follow(addressOf(event.target, event.submitter));
});

// Only the slider that moves is sent. The others would be rounded to their steps.
document.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement && target.type === "range") go(changed({ [target.name]: target.value }), "replace");
});

document.addEventListener("focusin", ({ target }) => target instanceof HTMLInputElement && target.readOnly && target.select());

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector("details.menu[open]");
  const scroller = closest(event.target, ".scroller:focus");
  const usesArrows = closest(event.target, "input, select, textarea") || (scroller && scroller.scrollWidth > scroller.clientWidth);
  if (usesArrows || menu || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const step = { ArrowRight: present() + 1, ArrowLeft: present() - 1, Home: 1, End: count("steps") }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  stopPlaying();
  goToStep(step);
});

let player = 0;

function play() {
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const pause = isCalm ? MILLISECONDS_PER_STEP : Math.min(MILLISECONDS_PER_STEP, MILLISECONDS_FOR_A_LONG_RUN / count("steps"));
  const advance = () => (present() >= count("steps") ? stopPlaying() : isMoving() || goToStep(present() + 1, "replace"));
  player = setInterval(advance, pause);
  goToStep(present() >= count("steps") ? 1 : present() + 1);
  labelPlayer("Pause");
}

function stopPlaying() {
  clearInterval(player);
  player = 0;
  labelPlayer("Play");
}

/** @param {string} label */
function labelPlayer(label) {
  const button = document.getElementById("play");
  if (button) button.textContent = label;
}

addEventListener("popstate", () => {
  wanted = 0;
  stopPlaying();
});
