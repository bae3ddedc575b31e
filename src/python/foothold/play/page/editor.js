// What the pointer does on the canvas, and the history of it.
import { snapped, stepBelow } from "./numbers.js";
import * as terrain from "./terrain.js";

const GRIP = 10; // in pixels: how near a point must be to be taken
const SLACK = 3; // and how far a click may slip
const MOST_UNDONE = 200;
const DRAWN_KINDS = { polygon: "POLYGON", line: "LINESTRING" };

export const HINTS = {
  move: "Drag a foothold or a corner. Double-click adds one, right-click deletes. Scroll to zoom.",
  add: "Click to add a foothold, or on a wall to add a corner.",
  polygon: "Click each corner, then the first again. Escape gives up.",
  line: "Click each end, then the last again. Escape gives up.",
  delete: "Click a foothold or a corner. With Shift, its whole shape is deleted.",
  walk: "Click the start, then the goal. Both can be dragged.",
};

export class Editor {
  // All that undo restores. It is replaced, never changed. `ends` are those of the walk.
  state = { shapes: [], reach: "1", ends: [], name: "terrain", about: "", entry: "" };
  past = [];
  future = [];
  tool = "move";
  grid = null; // the step to snap to
  draft = []; // the corners of the shape being drawn
  cursor = null;
  #gesture = null;
  #press = null;

  constructor(canvas, view, onChange) {
    Object.assign(this, { view, onChange });
    const on = (type, handle) => canvas.addEventListener(type, (event) => {
      const box = canvas.getBoundingClientRect();
      const screen = [event.clientX - box.left, event.clientY - box.top];
      handle(event, screen, view.toPlane(...screen));
      onChange();
    }, { passive: false });
    on("pointerdown", (event, screen, at) => {
      if (event.button > 1 || !event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      this.cursor = at;
      this.#press = { screen, at, button: event.button, drag: event.button ? null : this.#grip(at) };
    });
    on("pointermove", (event, screen, at) => event.isPrimary && this.#move(screen, at));
    on("pointerup", (event, screen, at) => {
      if (this.#press?.button === 0 && !this.#press.hasMoved) this.#click(at, event.shiftKey);
      this.#press = null;
    });
    on("pointercancel", () => (this.#press = null));
    on("pointerleave", () => (this.cursor = null));
    on("dblclick", (event, screen, at) => this.tool === "move" && this.#add(at));
    on("contextmenu", (event, screen, at) => {
      event.preventDefault();
      this.remove(at, event.shiftKey);
    });
    on("wheel", (event, screen) => {
      event.preventDefault();
      view.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...screen);
    });
  }

  // Successive changes of the same `gesture` are undone together.
  change(changes, gesture = null) {
    if (!gesture || gesture !== this.#gesture) {
      this.past = [...this.past.slice(1 - MOST_UNDONE), this.state];
    }
    [this.state, this.future, this.#gesture] = [{ ...this.state, ...changes }, [], gesture];
    this.onChange();
  }

  undo() {
    if (this.draft.length) this.draft.pop();
    else this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.state);
    [this.state, this.#gesture, this.#press] = [from.pop(), null, null];
  }

  choose(tool) {
    [this.tool, this.draft] = [tool, []];
  }

  // The exact point for a place: on the grid, or else with the decimals that a pixel is worth.
  pointFor({ x, y }) {
    const step = this.grid ?? stepBelow(this.view.pixel);
    return terrain.pointOf(`${snapped(x, step)} ${snapped(y, step)}`);
  }

  get hovered() {
    const handle = this.cursor && this.#handleNear(this.cursor);
    return handle && terrain.pointAt(this.state.shapes, handle);
  }

  #handleNear(at) {
    return terrain.pointNear(this.state.shapes, at, GRIP * this.view.pixel);
  }

  #isNear(point, at) {
    return Math.hypot(point.x - at.x, point.y - at.y) <= GRIP * this.view.pixel;
  }

  // What a drag from here does with each new point, or null if it pans.
  #grip(at) {
    const { shapes, ends } = this.state;
    const end = ends.findIndex((point) => this.#isNear(point, at));
    if (end >= 0) return (point) => ({ ends: ends.map((old, i) => (i === end ? point : old)) });
    const handle = this.#handleNear(at);
    return handle && ((point) => ({ shapes: terrain.moved(shapes, handle, point) }));
  }

  #move(screen, at) {
    const press = this.#press;
    this.cursor = at;
    if (!press) return;
    press.hasMoved ||= Math.hypot(screen[0] - press.screen[0], screen[1] - press.screen[1]) > SLACK;
    if (!press.hasMoved) return;
    if (press.drag) this.change(press.drag(this.pointFor(at)), press);
    else this.view.put(press.at, ...screen);
  }

  #click(at, isShifted) {
    const ends = this.state.ends;
    if (this.tool === "add") this.#add(at);
    if (this.tool === "delete") this.remove(at, isShifted);
    if (this.tool === "walk") this.change({ ends: [...(ends[1] ? [] : ends), this.pointFor(at)] });
    if (this.tool in DRAWN_KINDS) {
      const closers = this.draft.slice(-1).concat(this.tool === "polygon" ? this.draft.slice(0, 1) : []);
      if (closers.some((point) => this.#isNear(point, at))) this.finish();
      else this.draft.push(this.pointFor(at));
    }
  }

  finish() {
    const kind = DRAWN_KINDS[this.tool];
    if (!terrain.isWhole(kind, this.draft)) return;
    this.change({ shapes: [...this.state.shapes, { kind, rings: [this.draft] }] });
    this.draft = [];
  }

  #add(at) {
    if (this.#handleNear(at)) return;
    const [shapes, point] = [this.state.shapes, this.pointFor(at)];
    const wall = terrain.wallNear(shapes, at, (GRIP / 2) * this.view.pixel);
    this.change({ shapes: wall ? terrain.inserted(shapes, { ...wall, index: wall.index + 1 }, point)
                               : [...shapes, { kind: "POINT", rings: [[point]] }] });
  }

  remove(at, wholeShape) {
    const [shapes, handle] = [this.state.shapes, at && this.#handleNear(at)];
    if (!handle) return;
    this.#press = null;
    this.change({ shapes: wholeShape ? shapes.filter((_, i) => i !== handle.shape)
                                     : terrain.removed(shapes, handle) });
  }
}
