// Joins the controls, the editor, the server's answers and the canvas.
import { Subscription, ask } from "./client.js";
import { draw } from "./draw.js";
import { Editor, HINTS } from "./editor.js";
import { download, readTerrain } from "./files.js";
import { approximate, parseStep, snapped, stepBelow } from "./numbers.js";
import { element, say, showCounts, showMessage, showVerdict, showWalk } from "./panel.js";
import { fromWkt, pointsOf, toWkt } from "./terrain.js";
import { View, boxOf } from "./view.js";

const STEP_MILLISECONDS = 450;
const WALK_MILLISECONDS = 15_000; // at most

const canvas = element("canvas");
export const view = new View();
const editor = new Editor(canvas, view, update);
const space = new Subscription("freespace", update);
const comparison = new Subscription("compare", update);
const walk = new Subscription("walk", replay);
const subscriptions = [space, comparison, walk];

let gallery = [];
let shown = {}; // the state that the controls and `wkt` are of
let wkt = "";
let notice = null; // {text, isError}, until the next change
let slide = null; // the gesture on the slider
let middleReach = 1; // of the slider
let walkBegan = 0;
let isFrameDue = false;
let tasks = 0;

const marginText = () => element("margin").value.trim() || "0";

function reachValue() {
  const [, square] = /^sqrt\((.*)\)$/.exec(editor.state.reach) ?? [];
  const value = square ? Math.sqrt(approximate(square)) : approximate(editor.state.reach);
  return value > 0 && value < Infinity ? value : middleReach;
}

function terrainQuestion() {
  return { terrain: wkt, reach: editor.state.reach };
}

function walkQuestion() {
  const [start, goal] = editor.state.ends;
  return goal ? { ...terrainQuestion(), start: start.text, goal: goal.text, margin: marginText() }
              : null;
}

function followState() {
  const state = editor.state;
  if (state.shapes !== shown.shapes) wkt = toWkt(state.shapes);
  if (state.reach !== shown.reach) {
    element("reach").value = state.reach;
    if (!slide) [middleReach, element("slider").value] = [reachValue(), 0];
  }
  if (state !== shown) {
    [notice, element("gallery").value] = [null, state.entry];
    document.title = `${state.name} – foothold`;
    say(element("about"), state.about);
  }
  shown = state;
}

// Asks for what the state needs, and has it painted. It is cheap when nothing has changed.
function update() {
  followState();
  const floats = element("floats").checked;
  editor.grid = element("snap").checked ? parseStep(element("step").value) : null;
  // Curves are flattened anew only when the zoom has doubled or halved.
  const pixel = String(2 ** Math.floor(Math.log2(view.pixel)));
  space.want({ ...terrainQuestion(), floats, pixel });
  comparison.want(floats ? terrainQuestion() : null);
  walk.want(walkQuestion());
  document.body.ariaBusy = tasks > 0 || subscriptions.some(({ busy }) => busy);
  showControls(floats);
  repaint();
}

function showControls(floats) {
  document.body.classList.toggle("in-floats", floats);
  for (const tool in HINTS) element(tool).ariaPressed = tool === editor.tool;
  element("undo").disabled = !editor.past.length && !editor.draft.length;
  element("redo").disabled = !editor.future.length;
  element("replay").disabled = walk.answer?.status !== "found";
  element("forget").disabled = !editor.state.ends.length;
  say(element("hint"), HINTS[editor.tool]);
  showCounts(space.answer);
  showVerdict(space.answer, comparison);
  showWalk(walk);
  const lacksGrid = element("snap").checked && !editor.grid;
  const error = lacksGrid ? "the grid's step must be a positive decimal" : space.error;
  showMessage(notice?.text ?? error ?? "", notice?.isError ?? true);
}

function repaint() {
  if (!isFrameDue) requestAnimationFrame(paint);
  isFrameDue = true;
}

function paint() {
  isFrameDue = false;
  const { answer } = space;
  const inFloats = answer?.floats !== undefined;
  const differences = comparison.answer?.differences ?? [];
  const found = walk.answer?.status === "found" ? walk.answer : null;
  const steps = found?.feet.length ?? 0;
  const pace = Math.min(STEP_MILLISECONDS, WALK_MILLISECONDS / steps);
  const time = Math.min((performance.now() - walkBegan) / pace, steps);
  const hovered = editor.hovered;
  const cursor = editor.cursor && editor.pointFor(editor.cursor);
  draw(canvas, view, {
    ...editor.state, grid: editor.grid, draft: editor.draft, hovered, cursor, reach: reachValue(),
    space: inFloats ? answer.floats : answer?.exact,
    exact: inFloats && (differences.length || !answer.floats) ? answer.exact : null,
    differences, walk: found, time, margin: approximate(marginText()),
  });
  say(element("place"), (hovered ?? cursor)?.text.replace(" ", ", ").slice(0, 60) ?? "");
  canvas.style.cursor = editor.tool !== "move" ? "crosshair" : hovered ? "move" : "grab";
  if (time < steps) repaint();
}

function replay() {
  walkBegan = performance.now();
  update();
}

function fit() {
  view.fit(pointsOf(editor.state.shapes), reachValue());
  editor.cursor = null;
}

// Runs what takes a while, and shows its failure.
async function attempt(task) {
  tasks++;
  document.body.ariaBusy = true;
  try {
    await task();
  } catch (error) {
    notice = { text: error.message, isError: true };
  }
  tasks--;
  update();
}

// Without a reach, takes one at which evenly spread footholds would each have a few neighbours.
function load({ terrain, reach, name, about = name, entry = "", notes = [] }) {
  const shapes = fromWkt(terrain);
  const points = pointsOf(shapes);
  const { width, height } = boxOf(points);
  const count = points.length || 1;
  const spacing = Math.max(Math.sqrt(width / count) * Math.sqrt(height), (width + height) / count);
  reach ??= String(Number((1.6 * spacing || 1).toPrecision(2)));
  subscriptions.forEach((subscription) => subscription.want(null));
  editor.choose(editor.tool);
  editor.change({ shapes, reach, name, about, entry, ends: [] });
  fit();
  element("step").value = stepBelow(reachValue() / 2).size;
  if (notes.length) notice = { text: notes.join("\n"), isError: false };
}

async function loadEntry(entry, reach = entry.reach) {
  const read = await readTerrain(new Blob([entry.content]), entry.name);
  load({ ...read, reach, about: entry.about, entry: entry.name });
}

function loadFile(file) {
  if (file) attempt(async () => load(await readTerrain(file, file.name)));
}

// On a grid the reach goes by half steps, so that footholds come to be R or 2R apart.
function slideReach() {
  const value = middleReach * 2 ** element("slider").value;
  const { digits, exponent, size } = editor.grid ?? {};
  const half = editor.grid && { digits: digits * 5n, exponent: exponent - 1, size: size / 2 };
  const step = half && half.size <= value ? half : stepBelow(value / 50);
  editor.change({ reach: snapped(value, step) }, (slide ??= {}));
}

async function savePicture() {
  const question = walk.answer?.status === "found" ? walkQuestion() : terrainQuestion();
  const { svg } = await ask("picture", { ...question, floats: element("floats").checked });
  download(svg, editor.state.name, "svg");
}

// Undoing a load brings back a terrain that may lie elsewhere.
function travel(direction) {
  const { name } = editor.state;
  editor[direction]();
  if (editor.state.name !== name) fit();
}

const CLICKS = {
  ...Object.fromEntries(Object.keys(HINTS).map((tool) => [tool, () => editor.choose(tool)])),
  "undo": () => travel("undo"),
  "redo": () => travel("redo"),
  "zoom-in": () => view.zoom(1.5),
  "zoom-out": () => view.zoom(1 / 1.5),
  "fit": fit,
  "open": () => element("file").click(),
  "clear": () => editor.change({ shapes: [], ends: [], about: "", entry: "" }),
  "replay": replay,
  "forget": () => editor.change({ ends: [] }),
  "save-terrain": () => download(`# reach ${editor.state.reach}\n${wkt}`, editor.state.name, "wkt"),
  "save-picture": () => attempt(savePicture),
};

const KEYS = {
  ...Object.fromEntries(Object.keys(HINTS).map((tool, i) => [i + 1, CLICKS[tool]])),
  "0": fit, "+": CLICKS["zoom-in"], "=": CLICKS["zoom-in"], "-": CLICKS["zoom-out"],
  "Escape": () => editor.choose(editor.draft.length ? editor.tool : "move"),
  "Enter": () => editor.finish(),
  "Delete": () => editor.remove(editor.cursor, false),
  "Backspace": () => editor.remove(editor.cursor, false),
};

function pressKey(event) {
  if (event.target.matches("input[type=text], select") || event.altKey) return;
  if (event.key === "Enter" && !editor.draft.length) return;
  const withControl = { z: event.shiftKey ? CLICKS.redo : CLICKS.undo, y: CLICKS.redo };
  const action = event.ctrlKey || event.metaKey ? withControl[event.key.toLowerCase()]
                                                : KEYS[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

function on(target, type, handle = () => {}) {
  target.addEventListener(type, (event) => {
    handle(event);
    update();
  });
}

function measure() {
  Object.assign(view, { width: canvas.clientWidth || 1, height: canvas.clientHeight || 1 });
  repaint();
}

async function begin() {
  const [groups, opening] = await Promise.all([ask("gallery.json"), ask("opening")]);
  for (const { title, entries } of groups) {
    const group = Object.assign(document.createElement("optgroup"), { label: title });
    group.append(...entries.map(({ name }) => new Option(name, name)));
    element("gallery").append(group);
  }
  gallery = groups.flatMap(({ entries }) => entries);
  if (opening.terrain) load(opening);
  else await loadEntry(gallery[0], opening.reach);
  editor.past = [];
}

for (const id in CLICKS) on(element(id), "click", CLICKS[id]);
for (const id of ["snap", "step", "floats", "margin"]) on(element(id), "change");
on(element("reach"), "change", ({ target }) => editor.change({ reach: target.value.trim() }));
on(element("slider"), "input", slideReach);
on(element("slider"), "change", ({ target }) => {
  slide = null;
  if (Math.abs(target.value) === Number(target.max)) [middleReach, target.value] = [reachValue(), 0];
});
element("gallery").addEventListener("change", ({ target }) => {
  const entry = gallery.find(({ name }) => name === target.value);
  attempt(() => loadEntry(entry));
});
on(element("file"), "change", ({ target }) => {
  loadFile(target.files[0]);
  target.value = "";
});
on(window, "keydown", pressKey);
on(window, "dragover", (event) => event.preventDefault());
on(window, "drop", (event) => {
  event.preventDefault();
  loadFile(event.dataTransfer.files[0]);
});
measure();
new ResizeObserver(measure).observe(canvas);
attempt(begin);
