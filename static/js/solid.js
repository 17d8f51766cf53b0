// Turns the pictures of three variables by mouse, touch or keys.
//
// The server draws the first view and leaves each mark's points in space in its
// data attributes. This module moves those same elements; its projection,
// shading and arrowheads repeat plots/camera.go and plots/item.go.

/** @typedef {[number, number]} Flat a place in the viewBox */
/** @typedef {[number, number, number]} Triple */
/** @typedef {{turn: number, tilt: number}} View in radians */
/** @typedef {{right: Triple, up: Triple, towards: Triple, centre: Flat}} Camera */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{shape: string, points: Flat[], back: boolean}} Drawn */

const SOLID = "svg[data-solid]";
const RADIANS_PER_PIXEL = 0.01;
const RADIANS_PER_KEY = Math.PI / 18;
const PIXELS_OF_A_CLICK = 4;

/** @type {Record<string, Flat | undefined>} */
const KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The view that the reader chose. It outlives the picture, which each step replaces.
 * @type {View | null} */
let chosen = null;
/** @type {{svg: SVGSVGElement, pointer: number, x: number, y: number, from: View, moved: boolean} | null} */
let drag = null;
let dragJustEnded = false;

/** @param {Element} element @param {string} name @returns {number[]} */
function numbers(element, name) {
  return element.getAttribute(name)?.split(" ").map(Number) ?? [];
}

/** @param {Element} element @param {string} name @returns {Triple[]} */
function triples(element, name) {
  const all = numbers(element, name);
  return Array.from({ length: Math.floor(all.length / 3) }, (_, k) => [all[3 * k], all[3 * k + 1], all[3 * k + 2]]);
}

/** @param {Triple} a @param {Triple} b */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @param {number} x @param {number} low @param {number} high */
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

/** @param {SVGSVGElement} svg @returns {Box} */
function frameOf(svg) {
  const [left, top, right, bottom] = numbers(svg, "data-frame");
  return { left, top, right, bottom };
}

/** @param {SVGSVGElement} svg @returns {View} */
function firstView(svg) {
  const [turn, tilt] = numbers(svg, "data-solid");
  return { turn, tilt };
}

/** @param {View} view @param {Box} frame @returns {Camera} */
function cameraFor({ turn, tilt }, frame) {
  const [c, s, level, rise] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  return {
    right: [-s, c, 0],
    up: [-c * rise, -s * rise, level],
    towards: [c * level, s * level, rise],
    centre: [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2],
  };
}

/** @param {Flat[]} points */
const polyline = (points) =>
  points
    .map((p, k) => (!isPlace(p) ? "" : `${k > 0 && isPlace(points[k - 1]) ? "L" : "M"}${p[0].toFixed(1)} ${p[1].toFixed(1)}`))
    .join("");

/** @param {Flat} p */
const isPlace = (p) => Number.isFinite(p[0] + p[1]);

/** @param {Flat[]} points @param {number} fullHead @param {number} gap at each tip */
function arrows(points, fullHead, gap) {
  let shafts = "";
  let heads = "";
  points.slice(1).forEach((to, k) => {
    const from = points[k];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const head = Math.min(fullHead, 0.6 * (length - gap));
    /** @param {number} back @param {number} aside @returns {Flat} */
    const at = (back, aside) => [to[0] - dx * (gap + back * head) - dy * aside * head, to[1] - dy * (gap + back * head) + dx * aside * head];
    shafts += polyline([from, head >= 5 ? at(0.7, 0) : to]);
    heads += head >= 5 ? `${polyline([at(0, 0), at(1, 0.42), at(0.75, 0), at(1, -0.42)])}z` : "";
  });
  return { shafts, heads };
}

/** Sets the outline of one part of a mark, adding the part if the first view had none.
 * @param {Element} mark @param {string} part @param {string} outline */
function setPart(mark, part, outline) {
  let path = mark.querySelector(`.plot-${part}`);
  if (!path) {
    path = mark.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
    path.classList.add(`plot-${part}`);
  }
  path.setAttribute("d", outline);
}

/** @param {Element} mark @param {Camera} camera @returns {boolean} whether it is at the back */
function shade(mark, camera) {
  const normals = triples(mark, "data-normals");
  const back = normals.length > 0 && normals.every((n) => dot(n, camera.towards) < 0);
  mark.classList.toggle("plot-back", back);
  if (normals.length > 0 && mark.getAttribute("data-shape") === "area") {
    const [n] = normals;
    const light = -0.45 * dot(n, camera.right) + 0.65 * dot(n, camera.up) + 0.6 * dot(n, camera.towards);
    const darkness = back ? 0 : Math.floor(clamp(4 * (1 - light), 0, 3));
    for (const step of [1, 2, 3]) mark.classList.toggle(`plot-shade-${step}`, step === darkness);
  }
  return back;
}

/** @param {Element} mark @param {Camera} camera @param {Camera} first @returns {Drawn} */
function drawMark(mark, camera, first) {
  const shape = mark.getAttribute("data-shape") ?? "";
  const model = triples(mark, "data-points");
  /** @param {Triple} p @param {Camera} by @returns {Flat} */
  const project = (p, by) => [by.centre[0] + dot(p, by.right), by.centre[1] - dot(p, by.up)];
  const points = model.map((p) => project(p, camera));
  if (shape === "dots" && points.length > 0) {
    // A dot keeps the outline that the server gave it, and slides.
    const [x, y] = project(model[0], first);
    mark.setAttribute("transform", `translate(${(points[0][0] - x).toFixed(1)} ${(points[0][1] - y).toFixed(1)})`);
  } else if (shape === "arrows") {
    const [head, gap] = numbers(mark, "data-arrow");
    const { shafts, heads } = arrows(points, head, gap);
    setPart(mark, "line", shafts);
    setPart(mark, "head", heads);
  } else if (shape !== "text" && points.length > 0) {
    const outline = polyline(points) + (shape === "line" ? "" : "z");
    if (shape !== "line") setPart(mark, "tint", outline);
    if (shape !== "area") setPart(mark, "line", outline);
  }
  mark.querySelector(".plot-hit")?.setAttribute("d", polyline(points) + (shape === "loop" ? "z" : ""));
  return { shape, points, back: shade(mark, camera) };
}

/** @param {Flat[]} polygon @param {number} x @param {number} y */
function encloses(polygon, x, y) {
  const crossings = polygon.filter((a, k) => {
    const b = polygon[(k + 1) % polygon.length];
    return a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]);
  });
  return crossings.length % 2 === 1;
}

/** @param {Box} a @param {Box} b */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @param {number} x @param {number} y @param {number} width @param {number} height @returns {Box} */
const boxAt = (x, y, width, height) => ({ left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 });

/** The places for a label, best first: within its face, or round its point and away from the centre.
 * @param {Drawn} mark @param {number} width @param {number} height @param {Flat} centre @returns {Box[]} */
function spots({ shape, points }, width, height, centre) {
  if (shape === "area" || shape === "loop") {
    const [x, y] = [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / points.length);
    return [[x, y], ...points.map((p) => [x + 0.3 * (p[0] - x), y + 0.3 * (p[1] - y)])]
      .map((p) => boxAt(p[0], p[1], width, height))
      .filter((box) => [box.left, box.right].every((side) => encloses(points, side, box.top) && encloses(points, side, box.bottom)));
  }
  const [x, y] = points[shape === "line" ? points.length >> 1 : points.length - 1];
  const outward = Math.atan2(y - centre[1], x - centre[0]);
  return [9, 18].flatMap((gap) =>
    [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((step) => {
      const [dx, dy] = [Math.cos(outward + (step * Math.PI) / 6), Math.sin(outward + (step * Math.PI) / 6)];
      return boxAt(x + gap * dx + (clamp(1.6 * dx, -1, 1) * width) / 2, y + gap * dy + (clamp(1.6 * dy, -1, 1) * height) / 2, width, height);
    }),
  );
}

/** Places labels by rank, and hides those that find no room.
 * @param {{text: SVGTextElement, width: number}[]} labels @param {Drawn[]} marks @param {Box} frame @param {Flat} centre */
function placeLabels(labels, marks, frame, centre) {
  const taken = marks.flatMap((mark) => (mark.shape === "dots" ? mark.points.map(([x, y]) => boxAt(x, y, 11, 11)) : []));
  /** @param {Box} box */
  const isFree = (box) =>
    box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom &&
    !taken.some((other) => overlap(box, other));
  for (const { text, width } of labels) {
    const mark = marks[Number(text.dataset.of)];
    const shows = mark.points.length > 0 && (!mark.back || "always" in text.dataset);
    const box = shows ? spots(mark, width + 3, 18, centre).find(isFree) : undefined;
    text.classList.toggle("plot-spare", !box);
    if (!box) continue;
    taken.push(box);
    text.removeAttribute("transform");
    text.setAttribute("x", ((box.left + box.right) / 2).toFixed(1));
    text.setAttribute("y", (box.bottom - 4.5).toFixed(1));
  }
}

/** @param {SVGSVGElement} svg @param {View} view */
function draw(svg, view) {
  // Measuring before anything moves costs one layout instead of many.
  const labels = [.../** @type {NodeListOf<SVGTextElement>} */ (svg.querySelectorAll("text[data-of]"))]
    .sort((a, b) => Number(b.dataset.rank) - Number(a.dataset.rank))
    .map((text) => ({ text, width: text.getComputedTextLength() }));
  const frame = frameOf(svg);
  const [camera, first] = [cameraFor(view, frame), cameraFor(firstView(svg), frame)];
  const marks = [...svg.querySelectorAll("[data-shape]")].map((mark) => drawMark(mark, camera, first));
  placeLabels(labels, marks, frame, camera.centre);
  svg.dataset.view = `${view.turn.toFixed(3)} ${view.tilt.toFixed(3)}`;
}

/** @param {EventTarget | null} target @returns {SVGSVGElement | null} */
const solidAt = (target) => (target instanceof Element ? target.closest(SOLID) : null);

/** @param {SVGSVGElement} svg @returns {View} */
function viewOf(svg) {
  const [turn, tilt] = numbers(svg, "data-view");
  return turn === undefined ? firstView(svg) : { turn, tilt };
}

/** @param {SVGSVGElement} svg @param {View} from @param {number} turn @param {number} tilt */
function turnBy(svg, from, turn, tilt) {
  chosen = { turn: from.turn + turn, tilt: clamp(from.tilt + tilt, -Math.PI / 2, Math.PI / 2) };
  draw(svg, chosen);
}

document.addEventListener("pointerdown", (event) => {
  const svg = solidAt(event.target);
  dragJustEnded = false;
  if (svg && event.isPrimary && event.button === 0) {
    drag = { svg, pointer: event.pointerId, x: event.clientX, y: event.clientY, from: viewOf(svg), moved: false };
  }
});

document.addEventListener("pointermove", (event) => {
  if (drag?.pointer !== event.pointerId) return;
  const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
  drag.moved ||= Math.hypot(dx, dy) > PIXELS_OF_A_CLICK;
  if (drag.moved) turnBy(drag.svg, drag.from, -dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL);
});

for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => {
    dragJustEnded = drag?.moved ?? false;
    drag = null;
  });
}

// A drag that starts on a vertex turns the solid: it neither follows the link nor drags it.
document.addEventListener("dragstart", (event) => solidAt(event.target) && event.preventDefault());
document.addEventListener("click", (event) => {
  if (dragJustEnded && event.detail > 0 && solidAt(event.target)) {
    event.preventDefault();
    event.stopPropagation();
  }
}, { capture: true });

// For those who can point but not drag, a click beside the middle turns the solid as a short drag that way would.
document.addEventListener("click", (event) => {
  const svg = solidAt(event.target);
  if (!svg || event.detail === 0 || /** @type {Element} */ (event.target).closest("a")) return;
  const { x, y, width, height } = svg.getBoundingClientRect();
  const [dx, dy] = [event.clientX - x - width / 2, event.clientY - y - height / 2];
  const scale = RADIANS_PER_KEY / (Math.hypot(dx, dy) || 1);
  turnBy(svg, viewOf(svg), -dx * scale, dy * scale);
});

// Captured and stopped, because elsewhere on the page these keys change the step.
document.addEventListener("keydown", (event) => {
  const svg = solidAt(event.target);
  const step = KEYS[event.key];
  if (!svg || event.altKey || event.ctrlKey || event.metaKey || !(step || event.key === "Home")) return;
  event.preventDefault();
  event.stopPropagation();
  if (step) {
    turnBy(svg, viewOf(svg), step[0] * RADIANS_PER_KEY, step[1] * RADIANS_PER_KEY);
  } else {
    chosen = null;
    draw(svg, firstView(svg));
  }
}, { capture: true });

// After a drag with the mouse, the arrow keys should still change the step.
document.addEventListener("mousedown", (event) => solidAt(event.target) && event.preventDefault());

// A picture that arrives with a new step is turned before it is first painted.
// One that was patched in place has lost its data-view, and is turned too.
new MutationObserver(() => {
  if (!chosen) return;
  for (const svg of document.querySelectorAll(`${SOLID}:not([data-view])`)) {
    if (svg instanceof SVGSVGElement) draw(svg, chosen);
  }
}).observe(document, { childList: true, subtree: true, attributeFilter: ["data-view"] });
