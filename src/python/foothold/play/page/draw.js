// Paints a scene on the canvas. Points are projected here, as the canvas keeps only 24 bits.
import { outlineOf } from "./outline.js";

const INK = "#1a1a1a", BLUE = "#0072b2", RED = "#d55e00", PURPLE = "#8e44ad", GREEN = "#007a5a";

class Painter {
  constructor(context, view) {
    this.context = context;
    this.view = view;
  }

  #paint({ fill, stroke, width = 1, dash = [] }) {
    const context = this.context;
    if (fill) {
      context.fillStyle = fill;
      context.fill("evenodd");
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width });
      context.setLineDash(dash);
      context.stroke();
    }
  }

  // Each line is a list of [x, y]. They are closed if they are filled, though not by closePath(),
  // which takes longer the more lines there are.
  lines(lines, style) {
    const { context, view } = this;
    context.beginPath();
    for (const line of lines) {
      const [left, top] = view.toScreen(...line[0]);
      context.moveTo(left, top);
      for (let i = 1; i < line.length; i++) {
        const [x, y] = view.toScreen(line[i][0], line[i][1]);
        context.lineTo(x, y);
      }
      if (style.fill) context.lineTo(left, top);
    }
    this.#paint(style);
  }

  dots(places, radius, style) {
    const { width, height } = this.view;
    for (const [x, y] of places) {
      const [left, top] = this.view.toScreen(x, y);
      if (Math.min(left, top, width - left, height - top) < -radius) continue;
      this.context.beginPath();
      this.context.arc(left, top, radius, 0, 2 * Math.PI);
      this.#paint(style);
    }
  }

  label([x, y], text, colour, rise) {
    const [left, top] = this.view.toScreen(x, y);
    Object.assign(this.context, { font: "bold 12px system-ui, sans-serif", textAlign: "center",
                                  strokeStyle: "#fff", lineWidth: 3, fillStyle: colour });
    this.context.setLineDash([]);
    this.context.strokeText(text, left, top - rise);
    this.context.fillText(text, left, top - rise);
  }
}

const pair = ({ x, y }) => [x, y];

// Shows every tenth line, or every hundredth, where all would be too close.
function drawGrid(painter, size) {
  const view = painter.view;
  while (size < 7 * view.pixel) size *= 10;
  const [low, high] = [view.toPlane(0, view.height), view.toPlane(view.width, 0)];
  const multiples = (from, to) => Array.from({ length: (to - from) / size + 2 },
                                             (_, i) => (Math.floor(from / size) + i) * size);
  painter.lines([...multiples(low.x, high.x).map((x) => [[x, low.y], [x, high.y]]),
                 ...multiples(low.y, high.y).map((y) => [[low.x, y], [high.x, y]])],
                { stroke: "#00000014" });
}

function drawGround(painter, { shapes, space, exact, grid, reach }) {
  const radius = Math.min(Math.max(reach / painter.view.pixel / 10, 1), 3.5);
  const ringsOf = (kind) => shapes.filter((shape) => shape.kind === kind)
    .map((shape) => shape.rings.map((ring) => ring.map(pair)));
  const free = outlineOf(space);
  // A line of one pixel is drawn many times faster than any wider one.
  painter.lines(free.rings, { fill: "#d7e7f5", stroke: BLUE, width: space?.edges > 300 ? 1 : 1.3 });
  painter.lines(free.antennas, { stroke: RED, width: radius > 2 ? 3 : 1.5 });
  if (exact) {
    const { rings, antennas, points } = outlineOf(exact);
    painter.lines([...rings.map((ring) => [...ring, ring[0]]), ...antennas],
                  { stroke: PURPLE, width: 1.5, dash: [4, 5] });
    painter.dots(points, radius + 5, { stroke: PURPLE, width: 1.5 });
  }
  for (const rings of ringsOf("POLYGON")) painter.lines(rings, { fill: "#4a556659", stroke: "#444" });
  painter.lines(ringsOf("LINESTRING").flat(), { stroke: INK, width: 1.5 });
  painter.dots(free.points, radius * 1.7, { fill: RED });
  painter.dots([...ringsOf("POLYGON"), ...ringsOf("LINESTRING")].flat(2), radius * 0.9,
               { fill: "#fff", stroke: INK });
  painter.dots(ringsOf("POINT").flat(2), radius, { fill: INK });
  if (grid) drawGrid(painter, grid.size);
}

// `time` counts steps: the body is that share of the way through one.
function drawWalk(painter, { body, feet }, time, margin) {
  painter.lines([body], { stroke: GREEN, width: 2 });
  const step = Math.min(Math.floor(time), feet.length - 1);
  if (step < 0) return;
  const at = [0, 1].map((i) => body[step][i] + (time - step) * (body[step + 1][i] - body[step][i]));
  const standing = feet[step].filter(Boolean);
  painter.dots(feet.slice(0, step).flat().filter(Boolean), 3, { fill: GREEN });
  painter.lines([standing], { fill: "#009e7333", stroke: "#009e7388" });
  if (margin > 0) painter.dots([at], margin / painter.view.pixel, { fill: "#ffffff99", stroke: GREEN });
  painter.lines(standing.map((foot) => [at, foot]), { stroke: INK, width: 2.5 });
  painter.dots(standing, 5, { fill: GREEN, stroke: "#fff" });
  painter.dots([at], 6.5, { fill: INK, stroke: "#fff" });
}

// Empties a canvas, at the size of the view.
function painterOn(canvas, view) {
  const ratio = window.devicePixelRatio;
  const [width, height] = [view.width, view.height].map((size) => Math.round(size * ratio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, view.width, view.height);
  context.lineJoin = context.lineCap = "round";
  return new Painter(context, view);
}

// The ground is kept, so that pointing and walking do not paint a large terrain again.
const ground = { canvas: document.createElement("canvas"), inputs: [] };

export function draw(canvas, view, scene) {
  const inputs = [scene.shapes, scene.space, scene.exact, scene.grid?.size, scene.reach,
                  window.devicePixelRatio, ...Object.values(view)];
  if (inputs.some((input, i) => input !== ground.inputs[i])) {
    drawGround(painterOn(ground.canvas, view), scene);
    ground.inputs = inputs;
  }
  const painter = painterOn(canvas, view);
  painter.context.drawImage(ground.canvas, 0, 0, view.width, view.height);
  const reach = scene.reach / view.pixel;
  if (scene.draft.length) {
    const line = [...scene.draft, scene.cursor ?? scene.draft[0]].map(pair);
    painter.lines([line], { stroke: INK, width: 1.5, dash: [5, 4] });
    painter.dots(line, 4, { fill: "#fff", stroke: INK });
  }
  if (scene.hovered) {
    painter.dots([pair(scene.hovered)], 7, { stroke: BLUE, width: 2 });
    if (reach < 1e4) painter.dots([pair(scene.hovered)], reach, { stroke: "#0072b299", dash: [3, 4] });
  }
  scene.differences.filter(({ at }) => at).forEach(({ kind, at }, i) => {
    painter.dots([at], 15, { stroke: "#b3261e", width: 2 });
    if (i < 6) painter.label(at, kind.replaceAll("_", " "), "#b3261e", 21);
  });
  painter.dots(scene.ends.map(pair), 6, { fill: "#fff", stroke: GREEN, width: 2.5 });
  if (scene.walk) drawWalk(painter, scene.walk, scene.time, scene.margin);
  scene.ends.forEach((end, i) => painter.label(pair(end), i ? "goal" : "start", GREEN, 12));
}
