// A terrain is a list of shapes {kind, rings}, of the kind POINT, LINESTRING or POLYGON. A ring is
// a list of points {x, y, text}, without a repeat of the first. An edit makes a new list, so the
// history can keep the old one. A handle {shape, ring, index} names a point, or the wall after it.
import { approximate } from "./numbers.js";

const LEAST_POINTS = { POINT: 1, LINESTRING: 2, POLYGON: 3 };

export function pointOf(text) {
  const [x, y] = text.split(" ").map(approximate);
  if (!(Math.abs(x) + Math.abs(y) < 1e300)) throw new Error("a coordinate is too large to draw");
  return { x, y, text };
}

// Reads the WKT that the library writes, which has one shape on each line.
export function fromWkt(wkt) {
  return wkt.split("\n").filter((line) => line.includes("(")).map((line) => {
    const kind = line.split(" ", 1)[0];
    const rings = [...line.matchAll(/\(([^()]+)\)/g)].map((ring) => ring[1].split(", ").map(pointOf));
    if (kind === "POLYGON") rings.forEach((ring) => ring.length > 3 && ring.pop());
    return { kind, rings };
  });
}

export function toWkt(shapes) {
  const listed = (points) => `(${points.map((point) => point.text).join(", ")})`;
  const lines = shapes.map(({ kind, rings }) => kind === "POLYGON"
    ? `POLYGON (${rings.map((ring) => listed([...ring, ring[0]])).join(", ")})\n`
    : `${kind} ${listed(rings[0])}\n`);
  return lines.join("") || "GEOMETRYCOLLECTION EMPTY\n";
}

export function pointsOf(shapes) {
  return shapes.flatMap((shape) => shape.rings.flat());
}

export function pointAt(shapes, { shape, ring, index }) {
  return shapes[shape].rings[ring][index];
}

export function isWhole(kind, ring) {
  return ring.length >= LEAST_POINTS[kind];
}

// A hole with too few corners is dropped. An outline or a line becomes the next simpler kind.
function spliced(shapes, handle, removed, ...added) {
  let { kind, rings } = shapes[handle.shape];
  const ring = [...rings[handle.ring]];
  ring.splice(handle.index, removed, ...added);
  rings = rings.map((old, i) => (i === handle.ring ? ring : old));
  if (!isWhole(kind, ring) && handle.ring > 0) rings.splice(handle.ring, 1);
  else if (!isWhole(kind, ring)) [kind, rings] = [ring.length > 1 ? "LINESTRING" : "POINT", [ring]];
  const result = [...shapes];
  result.splice(handle.shape, 1, ...(rings[0].length ? [{ kind, rings }] : []));
  return result;
}

export const moved = (shapes, handle, point) => spliced(shapes, handle, 1, point);
export const inserted = (shapes, handle, point) => spliced(shapes, handle, 0, point);
export const removed = (shapes, handle) => spliced(shapes, handle, 1);

// The handle with the least distance(point, next) below a radius, or null. The latest wins a tie.
function nearest(shapes, radius, distance) {
  let best = null;
  shapes.forEach(({ kind, rings }, shape) => rings.forEach((points, ring) => {
    points.forEach((point, index) => {
      const found = distance(point, points[index + 1] ?? (kind === "POLYGON" ? points[0] : null));
      if (found <= radius) [best, radius] = [{ shape, ring, index }, found];
    });
  }));
  return best;
}

export function pointNear(shapes, at, radius) {
  return nearest(shapes, radius, (point) => Math.hypot(point.x - at.x, point.y - at.y));
}

export function wallNear(shapes, at, radius) {
  return nearest(shapes, radius, (a, b) => {
    if (!b) return Infinity;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy);
    const share = Math.min(Math.max(along, 0), 1);
    return Math.hypot(a.x + share * dx - at.x, a.y + share * dy - at.y);
  });
}
