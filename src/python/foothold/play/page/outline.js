// Turns a free space from the server into what is drawn: rings to fill by the even-odd rule,
// antennas as lines, and isolated points. It comes as GeoJSON, or among points as its edges.

function fromGeojson(geojson) {
  const { features } = JSON.parse(geojson);
  const partsOf = (type) => features.flatMap(({ geometry }) => geometry.type === type
    ? [geometry.coordinates] : geometry.type === `Multi${type}` ? geometry.coordinates : []);
  return { rings: partsOf("Polygon").flat(), antennas: partsOf("LineString"), points: partsOf("Point") };
}

function decoded(Type, base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

// Appends the points strictly between the ends of a counter-clockwise arc.
function addArc(line, from, to, [x, y], tolerance) {
  const radius = Math.hypot(from[0] - x, from[1] - y);
  const start = Math.atan2(from[1] - y, from[0] - x);
  const sweep = (Math.atan2(to[1] - y, to[0] - x) - start + 2 * Math.PI) % (2 * Math.PI);
  const chords = Math.ceil(sweep * Math.sqrt(radius / (8 * tolerance)));
  for (let i = 1; i < chords; i++) {
    const angle = start + (sweep * i) / chords;
    line.push([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  }
}

// As many edges leave a vertex as arrive, and every way of chaining them fills the same area.
function fromEdges(arrays, tolerance) {
  const [xy, centres] = [arrays.vertices, arrays.centres].map((text) => decoded(Float64Array, text));
  const [ends, isAntenna] = [decoded(Int32Array, arrays.ends), decoded(Uint8Array, arrays.antennas)];
  const at = (array, i) => [array[2 * i], array[2 * i + 1]];
  const leaving = Array.from({ length: xy.length / 2 }, () => []);
  const outline = { rings: [], antennas: [], points: [] };
  isAntenna.forEach((antenna, edge) => {
    if (antenna) outline.antennas.push(at(ends, edge).map((vertex) => at(xy, vertex)));
    else leaving[ends[2 * edge]].push(edge);
  });
  const joined = new Set(ends);
  leaving.forEach((_, first) => {
    const ring = [];
    for (let vertex = first; leaving[vertex].length;) {
      const [edge, from] = [leaving[vertex].pop(), at(xy, vertex)];
      vertex = ends[2 * edge + 1];
      ring.push(from);
      if (!isNaN(centres[2 * edge])) addArc(ring, from, at(xy, vertex), at(centres, edge), tolerance);
    }
    if (ring.length) outline.rings.push(ring);
    if (!joined.has(first)) outline.points.push(at(xy, first));
  });
  return outline;
}

export function outlineOf(space) {
  if (!space) return { rings: [], antennas: [], points: [] };
  return space.outline ??= space.arrays ? fromEdges(space.arrays, space.tolerance)
                                        : fromGeojson(space.geojson);
}
