// The hull in 3D. It is drawn pixel by pixel, as a yard's remote desktop may have no WebGL.

import { button, byId, fill } from "./dom.js";

const VIEWS = { "3D": [0.75, 0.16], Side: [0, 0], Bow: [Math.PI / 2, 0], Below: [0, -Math.PI / 2] };
const [DRY, WET] = [
  [176, 190, 205],
  [205, 84, 66],
];
const canvas = byId("solid").querySelector("canvas");
let [yaw, pitch] = VIEWS["3D"];
let [hull, vertices, faces, zoom, frame] = [null, null, null, 1, 0];

const decoded = text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0)).buffer;
const redraw = () => (frame ||= requestAnimationFrame(draw));

export function showSolid(next) {
  if (next === hull) return;
  hull = next;
  vertices = hull && new Float32Array(decoded(hull.mesh.vertices));
  faces = hull && new Uint32Array(decoded(hull.mesh.faces));
  byId("views").hidden = !hull;
  redraw();
}

function draw() {
  frame = 0;
  const ratio = Math.min(devicePixelRatio * 1.5, canvas.clientWidth < 500 ? 2 : 1.5);
  const width = (canvas.width = Math.round(canvas.clientWidth * ratio) || 1);
  const height = (canvas.height = Math.round(canvas.clientHeight * ratio) || 1);
  const pen = canvas.getContext("2d");
  Object.assign(pen, {
    font: `${12 * ratio}px system-ui, sans-serif`,
    textAlign: "center",
    fillStyle: "#566372",
  });
  if (!hull) return pen.fillText("No hull yet", width / 2, height / 2);
  const project = camera(width, height, ratio);
  const points = new Float32Array(vertices.length);
  for (let i = 0; i < points.length; i += 3)
    points.set(project(vertices[i], vertices[i + 1], vertices[i + 2]), i);
  const image = pen.createImageData(width, height),
    depths = new Float32Array(width * height).fill(-Infinity);
  const xs = new Float32Array(width * height);
  for (let i = 0; i < faces.length; i += 3) {
    triangle(image, depths, xs, points, 3 * faces[i], 3 * faces[i + 1], 3 * faces[i + 2]);
  }
  drawStations(image, xs);
  pen.putImageData(image, 0, 0);
  drawDatums(pen, project, ratio);
}

// From ship axes to (right, down, toward the eye), seen from starboard with the bow to the right.
function camera(width, height, ratio) {
  const { low_m: low, high_m: high } = hull;
  const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  const turned = (x, y, z) => {
    const near = x * sy - y * cy;
    return [x * cy + y * sy, near * sp - z * cp, near * cp + z * sp];
  };
  const xs = [Math.min(low[0], 0), high[0]],
    zs = [Math.min(low[2], 0), high[2]];
  const corners = xs.flatMap(x => [low[1], high[1]].flatMap(y => zs.map(z => turned(x, y, z))));
  const [[left, right], [top, bottom]] = [0, 1].map(axis =>
    [Math.min, Math.max].map(end => end(...corners.map(corner => corner[axis]))),
  );
  const scale =
    zoom * Math.min((width - 36 * ratio) / (right - left), (height - 62 * ratio) / (bottom - top));
  return (x, y, z) => {
    const [u, v, near] = turned(x, y, z);
    return [
      width / 2 + (u - (left + right) / 2) * scale,
      height / 2 + 6 * ratio + (v - (top + bottom) / 2) * scale,
      near * scale,
    ];
  };
}

function triangle({ data, width, height }, depths, xs, p, a, b, c) {
  const ux = p[b] - p[a],
    uy = p[b + 1] - p[a + 1],
    uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a],
    vy = p[c + 1] - p[a + 1],
    vz = p[c + 2] - p[a + 2];
  const area = ux * vy - uy * vx;
  if (area >= 0) return;
  const nx = uy * vz - uz * vy,
    ny = uz * vx - ux * vz;
  const light =
    0.5 + 0.58 * Math.max(0, (0.35 * nx + 0.45 * ny - 0.82 * area) / Math.hypot(nx, ny, area));
  const left = Math.max(0, Math.ceil(Math.min(p[a], p[b], p[c])));
  const right = Math.min(width - 1, Math.max(p[a], p[b], p[c]));
  const bottom = Math.min(height - 1, Math.max(p[a + 1], p[b + 1], p[c + 1]));
  const za = vertices[a + 2],
    zb = vertices[b + 2] - za,
    zc = vertices[c + 2] - za;
  for (let y = Math.max(0, Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1]))); y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const s = ((x - p[a]) * vy - (y - p[a + 1]) * vx) / area;
      const t = (ux * (y - p[a + 1]) - uy * (x - p[a])) / area;
      if (s < -1e-5 || t < -1e-5 || s + t > 1 + 1e-5) continue;
      const near = p[a + 2] + s * uz + t * vz,
        at = y * width + x;
      if (near <= depths[at]) continue;
      depths[at] = near;
      xs[at] = vertices[a] + s * (vertices[b] - vertices[a]) + t * (vertices[c] - vertices[a]);
      const colour = za + s * zb + t * zc < hull.draft_m ? WET : DRY;
      for (let k = 0; k < 3; k++) data[4 * at + k] = colour[k] * light;
      data[4 * at + 3] = 255;
    }
  }
}

// Darkens the pixels in which one twentieth of the length ends, as sections show the shape.
function drawStations({ data, width }, xs) {
  const step = (hull.lpp_m ?? hull.high_m[0]) / 20,
    band = at => Math.floor(xs[at] / step + 1e-3);
  for (let at = width; at < xs.length; at++) {
    const isEdge = other => data[4 * other + 3] && band(other) !== band(at);
    if (data[4 * at + 3] && (isEdge(at - 1) || isEdge(at - width))) {
      for (let k = 0; k < 3; k++) data[4 * at + k] *= 0.62;
    }
  }
}

function drawDatums(pen, project, ratio) {
  const { low_m: low, high_m: high, lpp_m: lpp } = hull;
  Object.assign(pen, { strokeStyle: "#0b5fb0", fillStyle: "#0b5fb0", lineWidth: ratio });
  pen.setLineDash([6 * ratio, 3 * ratio]);
  const line = (from, to) => {
    pen.beginPath();
    for (const end of [from, to]) pen.lineTo(...project(...end).slice(0, 2));
    pen.stroke();
  };
  const name = (text, at, down) => {
    const [x, y] = project(...at),
      half = pen.measureText(text).width / 2 + 2;
    pen.fillText(text, Math.max(half, Math.min(canvas.width - half, x)), y + down * ratio);
  };
  line([Math.min(low[0], 0), 0, 0], [high[0], 0, 0]);
  if (Math.abs(Math.cos(yaw)) < 0.2) return line([0, low[1], 0], [0, high[1], 0]);
  for (const [text, x] of [["AP", 0], ...(lpp ? [["FP", lpp]] : [])]) {
    line([x, 0, 0], [x, 0, high[2]]);
    name(text, [x, 0, high[2]], -5);
  }
  name("Bow", [high[0], 0, Math.min(low[2], 0)], 15);
  if (Math.abs(pitch) < 0.1) name("Baseline", [(low[0] + high[0]) / 2, 0, Math.min(low[2], 0)], 15);
}

canvas.onpointerdown = event => canvas.setPointerCapture(event.pointerId);
canvas.onpointermove = event => {
  if (!event.buttons) return;
  yaw -= event.movementX / 120;
  pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch + event.movementY / 120));
  redraw();
};
canvas.addEventListener(
  "wheel",
  event => {
    event.preventDefault();
    zoom = Math.max(0.5, Math.min(6, zoom * (event.deltaY < 0 ? 1.2 : 1 / 1.2)));
    redraw();
  },
  { passive: false },
);
fill(
  byId("views"),
  Object.entries(VIEWS).map(([name, angles]) =>
    button(
      name,
      () => {
        [[yaw, pitch], zoom] = [angles, 1];
        redraw();
      },
      { class: "small" },
    ),
  ),
);
byId("views").hidden = true;
new ResizeObserver(redraw).observe(canvas);
