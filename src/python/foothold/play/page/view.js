// Which part of the plane the canvas shows. y points upwards.

export function boxOf(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points.length ? points : [{ x: 0, y: 0 }]) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return { ...box, width: box.right - box.left, height: box.top - box.bottom };
}

export class View {
  x = 0; // of the middle
  y = 0;
  pixel = 0.01; // its size in the plane
  width = 1;
  height = 1;

  toScreen(x, y) {
    return [this.width / 2 + (x - this.x) / this.pixel, this.height / 2 - (y - this.y) / this.pixel];
  }

  toPlane(left, top) {
    return { x: this.x + (left - this.width / 2) * this.pixel,
             y: this.y - (top - this.height / 2) * this.pixel };
  }

  // Pans so that a place in the plane is under a place on the screen.
  put(place, left, top) {
    const there = this.toPlane(left, top);
    this.x += place.x - there.x;
    this.y += place.y - there.y;
  }

  // Stops short of the scale at which doubles could not tell pixels apart.
  setPixel(size) {
    const finest = Math.max(Math.abs(this.x) * 1e-14, Math.abs(this.y) * 1e-14, 1e-290);
    this.pixel = Math.min(Math.max(size, finest), 1e296);
  }

  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const place = this.toPlane(left, top);
    this.setPixel(this.pixel / factor);
    this.put(place, left, top);
  }

  fit(points, reach) {
    const box = boxOf(points);
    [this.x, this.y] = [box.left + box.width / 2, box.bottom + box.height / 2];
    const size = Math.max(box.width / this.width, box.height / this.height);
    this.setPixel(1.18 * size || (6 * reach) / this.height);
  }
}
