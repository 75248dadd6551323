// The drawing board: pan, zoom, and the pointer's events for the tool in use.

import { byId } from "./dom.js";
import { app } from "./store.js";

const DRAG_PIXELS = 4;
// The drawing is drawn anew once the view has rested this long, or the drag ends.
const SETTLE_MS = 200;
const canvas = byId("board");
const pen = canvas.getContext("2d");
// What is drawn once and only moved while the user pans or zooms.
const still = document.createElement("canvas");

// The view: the drawing's point at the top left, and screen pixels for one unit. up: +1 if y rises.
let view = { x: 0, y: 0, scale: 1 },
  up = 1,
  stillView = null,
  fitted = null;
let layers = { still() {}, live() {} };
let [press, pointer, frame, timer] = [null, null, 0, 0];

export const board = {
  toScreen: ([x, y]) => [(x - view.x) * view.scale, (view.y - y) * view.scale * up],
  toDrawing: ([x, y]) => [view.x + x / view.scale, view.y - (up * y) / view.scale],
  units: pixels => pixels / view.scale,
  size: () => [canvas.clientWidth, canvas.clientHeight],
  pointer: () => pointer && board.toDrawing(pointer),
  dragged: () => (press?.drag ? [press.from, board.toDrawing(pointer)] : null),

  open(newLayers, newUp) {
    [layers, up] = [newLayers, newUp];
    canvas.hidden = byId("zoom").hidden = false;
  },

  fit(box) {
    const [width, height] = board.size();
    const scale = Math.min(
      (width - 50) / (box[2] - box[0] || 1),
      (height - 90) / (box[3] - box[1] || 1),
    );
    const x = (box[0] + box[2]) / 2 - width / 2 / scale;
    view = { x, y: (box[1] + box[3]) / 2 + (up * (height / 2 + 10)) / scale, scale };
    fitted = box;
    board.redraw(true);
  },

  zoom(factor, about = board.size().map(side => side / 2)) {
    const [x, y] = board.toDrawing(about),
      scale = view.scale * factor;
    moveTo({ x: x - about[0] / scale, y: y + (up * about[1]) / scale, scale });
  },

  redraw(isStillStale) {
    if (isStillStale) stillView = null;
    canvas.classList.toggle("pointing", Boolean(app.tool));
    frame ||= requestAnimationFrame(draw);
  },

  // Draws curves ({ points, box }), leaving out what is off the screen or smaller than a pixel.
  stroke(context, curves, colour, width, dashes = []) {
    const [left, top] = board.toDrawing([0, 0]),
      [right, bottom] = board.toDrawing(board.size());
    const [low, high] = [Math.min(top, bottom), Math.max(top, bottom)];
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
    context.setLineDash(dashes);
    for (const { points, box } of curves) {
      if (box[2] < left || box[0] > right || box[3] < low || box[1] > high) continue;
      let lastX = Infinity,
        lastY = Infinity;
      context.beginPath();
      for (let i = 0; i < points.length; i += 2) {
        const x = (points[i] - view.x) * view.scale,
          y = (view.y - points[i + 1]) * view.scale * up;
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1 && i + 2 < points.length) continue;
        context.lineTo(x, y);
        lastX = x;
        lastY = y;
      }
      context.stroke();
    }
    context.setLineDash([]);
  },

  label(context, text, [x, y], colour) {
    Object.assign(context, {
      font: "600 11px system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
    });
    const width = context.measureText(text).width + 7;
    context.fillStyle = colour;
    context.fillRect(x - width / 2, y - 7.5, width, 15);
    context.fillStyle = "#fff";
    context.fillText(text, x, y + 0.5);
  },
};

function moveTo(next) {
  [view, fitted] = [next, null];
  clearTimeout(timer);
  timer = setTimeout(() => board.redraw(true), SETTLE_MS);
  board.redraw();
}

function cleared(target) {
  const [width, height] = board
    .size()
    .map(side => Math.max(1, Math.round(side * devicePixelRatio)));
  if (target.width !== width || target.height !== height) Object.assign(target, { width, height });
  const context = target.getContext("2d");
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, ...board.size());
  return context;
}

function draw() {
  frame = 0;
  if (canvas.hidden) return;
  if (!stillView) {
    layers.still(cleared(still));
    stillView = view;
  }
  cleared(canvas);
  const grown = view.scale / stillView.scale / devicePixelRatio;
  const corner = board.toScreen([stillView.x, stillView.y]);
  pen.drawImage(still, ...corner, still.width * grown, still.height * grown);
  layers.live(pen);
  app.tool?.draw?.(pen);
}

canvas.onpointerdown = event => {
  pointer = [event.offsetX, event.offsetY];
  press = { at: pointer, from: board.toDrawing(pointer), view, button: event.button };
  canvas.setPointerCapture(event.pointerId);
  // A value that is being typed counts before the click does.
  document.activeElement?.blur();
};

canvas.onpointermove = event => {
  pointer = [event.offsetX, event.offsetY];
  if (press && !press.hasMoved) {
    press.hasMoved = Math.hypot(pointer[0] - press.at[0], pointer[1] - press.at[1]) > DRAG_PIXELS;
    if (press.hasMoved && press.button === 0) press.drag = app.tool?.drag?.(press.from);
  }
  if (press?.hasMoved && !press.drag) {
    const [x, y] = press.from,
      { scale } = view;
    moveTo({ x: x - pointer[0] / scale, y: y + (up * pointer[1]) / scale, scale });
  } else if (app.tool) board.redraw();
};

canvas.onpointerup = event => {
  const ended = press;
  press = null;
  if (ended?.drag) ended.drag(board.toDrawing(pointer));
  else if (ended?.hasMoved) {
    clearTimeout(timer);
    board.redraw(true);
  } else if (ended) {
    if (ended.button === 0) app.tool?.click?.(ended.from, event);
    if (ended.button === 2) app.tool?.finish?.();
  }
};

canvas.onpointercancel = () => (press = null);
canvas.onpointerleave = () => {
  pointer = press ? pointer : null;
  board.redraw();
};
canvas.oncontextmenu = event => event.preventDefault();
canvas.addEventListener(
  "wheel",
  event => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 33 : 1);
    board.zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 450), [
      event.offsetX,
      event.offsetY,
    ]);
  },
  { passive: false },
);

byId("zoom-in").onclick = () => board.zoom(1.5);
byId("zoom-out").onclick = () => board.zoom(1 / 1.5);
new ResizeObserver(() => (fitted ? board.fit(fitted) : board.redraw(true))).observe(canvas);
