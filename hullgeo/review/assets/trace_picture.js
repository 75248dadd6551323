// Draws a scan, and what was traced on it.

import { board } from "./board.js";
import { boxOf, curveOf } from "./polyline.js";
import { app } from "./store.js";

export const [GREEN, RED, BLUE, ORANGE, PURPLE] = [
  "#12a046",
  "#e0261d",
  "#0b6fe0",
  "#e07b00",
  "#7b35b8",
];
// Of the screen: how far a click may snap.
export const REACH_PIXELS = 7;
let pictures = [];

export const curves = () => app.state.clicks.curves;
export const knownOf = view => app.state.clicks.known[view] ?? [];
export const isSquared = view => Boolean(app.answer.tracing?.axes[view]);
export const sections = (list = curves()) => list.filter(curve => curve.kind === "section");
export const numberAt = index => sections(curves().slice(0, index + 1)).length;
export const nameAt = index =>
  ({
    section: `Section ${numberAt(index)}`,
    part: `Part of ${numberAt(index)}`,
    end: "Stem or stern",
  })[curves()[index].kind];

export function clickAt(at, knuckle = false) {
  const [x, y] = at.map(
    (value, axis) => +Math.max(0, Math.min(app.start.size[axis], value)).toFixed(1),
  );
  return { x, y, reach: +Math.max(3, Math.min(60, board.units(REACH_PIXELS))).toFixed(1), knuckle };
}

// The clicks of a curve as the reader snapped them, while its answer is for these clicks.
export function drawnAt(index) {
  const { tracing, state } = app.answer,
    curve = curves()[index];
  const isFresh =
    JSON.stringify(state?.clicks.curves[index]?.clicks) === JSON.stringify(curve.clicks);
  const raw = curve.clicks.map(({ x, y }) => [x, y]);
  return isFresh ? tracing.curves[index] : { points: raw.flat(), clicks: raw };
}

// The picture, then copies of half the size each, which keep thin lines when zoomed out.
export async function loadPictures() {
  const image = Object.assign(new Image(), { src: "scan" });
  await image.decode();
  const levels = [image];
  while (Math.max(levels.at(-1).width, levels.at(-1).height) > 1200) {
    const last = levels.at(-1);
    const half = Object.assign(document.createElement("canvas"), {
      width: Math.ceil(last.width / 2),
      height: Math.ceil(last.height / 2),
    });
    half.getContext("2d").drawImage(last, 0, 0, half.width, half.height);
    levels.push(half);
  }
  pictures = levels;
  board.redraw(true);
}

export function drawStill(pen) {
  const [width, height] = app.start.size.map(side => side / board.units(1));
  const picture =
    pictures.findLast(level => level.width >= width * devicePixelRatio) ?? pictures[0];
  if (picture) pen.drawImage(picture, ...board.toScreen([0, 0]), width, height);
}

export function drawLive(pen) {
  const { tracing, state } = app.answer;
  for (const lines of Object.values(tracing?.axes ?? {}))
    board.stroke(
      pen,
      lines.map(line => curveOf(line)),
      PURPLE,
      1,
      [8, 4],
    );
  const dot = (at, colour, isSquare) => {
    const [x, y] = board.toScreen(at);
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1.5 });
    pen.beginPath();
    if (isSquare) pen.rect(x - 5, y - 5, 10, 10);
    else pen.arc(x, y, 4, 0, 2 * Math.PI);
    pen.stroke();
  };
  for (const [view, points] of Object.entries(app.state.clicks.known)) {
    points.forEach(({ click }, index) => {
      const isFresh =
        JSON.stringify(state?.clicks.known[view]?.[index]?.click) === JSON.stringify(click);
      if (click) dot(isFresh ? tracing.known[view][index] : [click.x, click.y], PURPLE, true);
    });
  }
  curves().forEach((curve, index) => {
    const drawn = drawnAt(index),
      isNow = app.tool?.curve === index;
    const colour = drawn.doubtful ? RED : isNow ? BLUE : curve.kind === "end" ? ORANGE : GREEN;
    board.stroke(pen, [curveOf(drawn.points)], colour, 1.6);
    drawn.clicks.forEach(
      (at, i) => (isNow || curve.clicks[i].knuckle) && dot(at, colour, curve.clicks[i].knuckle),
    );
    if (curve.kind !== "end" && !isNow && drawn.clicks.length) {
      board.label(
        pen,
        String(numberAt(index)),
        board.toScreen(drawn.clicks[Math.floor(drawn.clicks.length / 2)]),
        colour,
      );
    }
  });
}

export function bodyBox() {
  const points = ["body plan", "second body plan"]
    .flatMap(knownOf)
    .flatMap(({ click }) => (click ? [click.x, click.y] : []));
  return points.length >= 6 ? boxOf(points) : null;
}
