// Draws a lines plan as it was understood.

import { board } from "./board.js";
import { along, boxOf, curveOf, nearest } from "./polyline.js";
import { app, setting } from "./store.js";

export const COLOURS = {
  section: "#17733a",
  unplaced: "#d4261d",
  ignored: "#1d2733",
  waterline: "#2b8fe0",
  outline: "#e07b00",
  datum: "#7b35b8",
  doubt: "#c27400",
  picked: "#0b5fb0",
  plain: "#a3adb8",
};
export const LEGEND = [
  [COLOURS.section, "Section, numbered from aft"],
  [COLOURS.unplaced, "Not placed"],
  [COLOURS.ignored, "Left out"],
  [COLOURS.waterline, "Waterline"],
  [COLOURS.outline, "Stem, stern"],
  [COLOURS.datum, "Datum"],
];
const LEGIBLE_PIXELS = 4;
const CROWD = 80;

export const sheet = { strokes: [], marks: [], backdrop: null, understood: null };

// True if there is anything new to draw.
export function takeAnswer() {
  const { backdrop, answer } = app;
  if (sheet.backdrop === backdrop && sheet.understood === answer.sheet) return false;
  if (sheet.backdrop !== backdrop) sheet.strokes = backdrop.strokes.map(points => curveOf(points));
  sheet.marks = (answer.sheet?.marks ?? []).map(mark => curveOf(mark.points, mark));
  Object.assign(sheet, { backdrop, understood: answer.sheet });
  return true;
}

// What is drawn, without the few strokes that have strayed far from the rest.
export function wholeBox() {
  const edges = [0, 1, 2, 3].map(side => sheet.strokes.map(s => s.box[side]).sort((a, b) => a - b));
  const core = edges.map(
    (values, side) => values[Math.round((side < 2 ? 0.03 : 0.97) * (values.length - 1))],
  );
  const size = Math.max(core[2] - core[0], core[3] - core[1]);
  const near = sheet.strokes.filter(({ box }) =>
    box.every((edge, side) => Math.abs(edge - core[side]) < 2 * size),
  );
  return near.length ? boxOf(near.flatMap(stroke => stroke.box)) : [0, 0, 1, 1];
}

export const windows = () => setting("hull.sheet.body_plan") ?? app.answer.sheet?.windows ?? [];
export const bodyBox = () => (windows().length ? boxOf(windows().flat()) : null);
export const linesOf = name => setting(`hull.sheet.${name}`) ?? app.answer.sheet?.found[name] ?? [];

export function drawStill(pen) {
  board.stroke(pen, sheet.strokes, COLOURS.plain, 1);
  Object.assign(pen, { fillStyle: "#566372", textAlign: "center", textBaseline: "middle" });
  const [width, height] = board.size();
  for (const [text, x, y, size] of sheet.backdrop.texts) {
    const pixels = (1.35 * size) / board.units(1),
      [left, top] = board.toScreen([x, y]);
    if (pixels < LEGIBLE_PIXELS || pixels > height || Math.abs(left - width / 2) > width) continue;
    if (Math.abs(top - height / 2) > height) continue;
    pen.font = `${pixels.toFixed(1)}px system-ui, sans-serif`;
    text
      .split("\n")
      .forEach((line, i, lines) =>
        pen.fillText(line, left, top + 1.2 * pixels * (i - (lines.length - 1) / 2)),
      );
  }
  for (const role of ["waterline", "outline", "ignored", "section", "unplaced"]) {
    const marks = sheet.marks.filter(mark => mark.role === role);
    board.stroke(
      pen,
      marks,
      COLOURS[role],
      role === "unplaced" ? 2.2 : 1.4,
      role === "ignored" ? [2, 3] : [],
    );
  }
}

// Where the curve's number may stand: first where the other curves leave most room.
function placesOn(mark) {
  const places = [0.6, 0.7, 0.5, 0.8, 0.4, 0.9, 0.3, 0.65, 0.55, 0.45, 0.35, 0.2].map(share =>
    along(mark.points, share),
  );
  const others = sheet.marks.filter(other => other.number && other.number !== mark.number);
  if (others.length > CROWD) return places;
  const enough = 0.03 * Math.max(mark.box[2] - mark.box[0], mark.box[3] - mark.box[1]);
  const rooms = new Map(places.map(at => [at, nearest(others, at, enough)?.distance ?? enough]));
  return places.sort((one, other) => rooms.get(other) - rooms.get(one));
}

export function drawLive(pen) {
  const colourOf = name => (app.answer.datums?.[name]?.doubt ? COLOURS.doubt : COLOURS.datum);
  const rule = (points, text, colour, [dx, dy]) => {
    board.stroke(pen, [curveOf(points)], colour, 1, [8, 4]);
    const [x, y] = board.toScreen(points.slice(0, 2));
    if (text) board.label(pen, text, [x + dx, y + dy], colour);
  };
  const [whole, entry] = [
    windows().length ? windows() : [wholeBox()],
    (list, i) => list[i % list.length],
  ];
  whole.forEach(([x0, y0, x1, y1], i) => {
    const [x, y] = [entry(linesOf("centreline"), i), entry(linesOf("baseline"), i)];
    const isLarge = x1 - x0 > board.units(220),
      drop = board.units(isLarge ? 10 : 0);
    if (windows().length)
      board.stroke(pen, [curveOf([x0, y0, x1, y0, x1, y1, x0, y1, x0, y0])], "#c9b1de", 1, [3, 3]);
    if (x != null) rule([x, y0 - drop, x, y1], isLarge && "Centreline", COLOURS.datum, [0, 8]);
    if (y != null) rule([x0, y, x1, y], isLarge && "Baseline", colourOf("baseline"), [26, 11]);
  });
  const lines = app.answer.sheet?.station_lines ?? [],
    taken = [];
  const free = at =>
    taken.every(other => Math.abs(at[0] - other[0]) > 21 || Math.abs(at[1] - other[1]) > 16);
  const number = (text, places, colour) => {
    const at = places.map(board.toScreen).find(free);
    if (at && taken.push(at)) board.label(pen, text, at, colour);
  };
  const levels = lines.length ? lines.map(line => line[2]) : [wholeBox()[1], wholeBox()[3]];
  const aft =
    setting("hull.aft_perpendicular") ??
    (lines.length ? app.answer.datums?.aft_perpendicular?.value : null);
  for (const [text, x] of [
    ["AP", aft],
    ["FP", setting("hull.sheet.fore_perpendicular")],
  ]) {
    const [low, high] = [
      Math.min(...levels) - board.units(26),
      Math.max(...levels) + board.units(40),
    ];
    if (typeof x === "number")
      rule([x, low, x, high], text, colourOf(text === "AP" && "aft_perpendicular"), [0, 8]);
  }
  for (const [n, x, y] of lines) number(String(n), [[x, y - board.units(12)]], COLOURS.section);
  const [body] = windows();
  if ((app.state.picked.length && app.tool?.picks) || !body || body[2] - body[0] < board.units(150))
    return;
  for (const at of setting("hull.sheet.ignore") ?? []) number("×", [at], COLOURS.ignored);
  const named = new Set();
  for (const mark of sheet.marks.filter(each => each.number || each.role === "unplaced")) {
    const name = mark.number && `${mark.number} ${Math.round(mark.box[1] / board.units(40))}`;
    // A section in two parts is numbered twice, but not its mirror image.
    if (name && named.has(name)) continue;
    named.add(name);
    mark.places ??= placesOn(mark);
    number(String(mark.number ?? "?"), mark.places, COLOURS[mark.role]);
  }
}
