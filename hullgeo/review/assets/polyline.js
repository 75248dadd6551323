// Measures of polylines, each a flat list x0, y0, x1, y1, ...

export function boxOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    const axis = i % 2;
    if (points[i] < box[axis]) box[axis] = points[i];
    if (points[i] > box[axis + 2]) box[axis + 2] = points[i];
  }
  return box;
}

export const curveOf = (points, more = {}) => ({ ...more, points, box: boxOf(points) });
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

// The nearest place on any curve within reach: { curve, at, distance }, or null.
// `counts(dx, dy)` may leave out segments by their direction.
export function nearest(curves, [x, y], reach, counts = () => true) {
  let best = null;
  for (const curve of curves) {
    const { box, points } = curve;
    if (x < box[0] - reach || x > box[2] + reach || y < box[1] - reach || y > box[3] + reach)
      continue;
    for (let i = 0; i + 3 < points.length; i += 2) {
      const dx = points[i + 2] - points[i],
        dy = points[i + 3] - points[i + 1];
      const along = ((x - points[i]) * dx + (y - points[i + 1]) * dy) / (dx * dx + dy * dy || 1);
      const share = Math.min(1, Math.max(0, along));
      const px = points[i] + share * dx,
        py = points[i + 1] + share * dy;
      const distance = Math.hypot(px - x, py - y);
      if (distance < reach && counts(dx, dy))
        [best, reach] = [{ curve, at: [px, py], distance }, distance];
    }
  }
  return best;
}

// The point at this share of the length.
export function along(points, share) {
  const steps = [];
  for (let i = 0; i + 3 < points.length; i += 2) {
    steps.push(Math.hypot(points[i + 2] - points[i], points[i + 3] - points[i + 1]));
  }
  let left = share * steps.reduce((sum, step) => sum + step, 0),
    index = 0;
  while (index < steps.length - 1 && left > steps[index]) left -= steps[index++];
  const part = left / (steps[index] || 1),
    i = 2 * index;
  return [0, 1].map(
    axis =>
      points[i + axis] + part * ((points[i + 2 + axis] ?? points[i + axis]) - points[i + axis]),
  );
}
