// The tools that point at lines and curves of a lines plan. Each sets hints for the reader.

import { board } from "./board.js";
import { along, apart, curveOf, nearest } from "./polyline.js";
import { COLOURS, linesOf, sheet } from "./sheet_picture.js";
import { app, change, put, setting } from "./store.js";

const REACH_PIXELS = 10;
export const hint = name => setting(`hull.sheet.${name}`);
const rounded = at => at.map(value => +value.toFixed(app.backdrop.digits));
export const pairs = entry => entry.flatMap((x, i) => (i % 2 ? [] : [[x, entry[i + 1]]]));
const bodyCurves = () =>
  sheet.marks.filter(mark => ["section", "unplaced", "ignored"].includes(mark.role));

// Sets settings, and pins the page and the turn that the coordinates belong to.
export function correct(settings, more = () => {}) {
  change(state => {
    put(state, { ...app.answer.sheet?.frame, ...settings });
    more(state);
  });
}

export const hints = values =>
  Object.fromEntries(Object.entries(values).map(([name, v]) => [`hull.sheet.${name}`, v]));

// The curve under the pointer. A curve of the body plan goes before a grid line beside it.
export function curveAt(at, isAnyStroke) {
  const reach = board.units(REACH_PIXELS),
    stroke = nearest(sheet.strokes, at, reach);
  const mark = isAnyStroke ? null : nearest(bodyCurves(), at, reach);
  const isRule =
    stroke &&
    [0, 1].some(axis => stroke.curve.box[axis + 2] - stroke.curve.box[axis] < board.units(0.5));
  return mark && (!stroke || isRule || mark.distance <= stroke.distance + board.units(1))
    ? mark
    : stroke;
}

export const isOn = (curve, at) =>
  Boolean(nearest([curve], at, board.units(0.2) + 2 * 10 ** -app.backdrop.digits));

export function curveTool(prompt, take, isAnyStroke = false) {
  return {
    prompt,
    click(at, event) {
      const hit = curveAt(at, isAnyStroke);
      if (hit) take(rounded(hit.at), hit.curve, event);
    },
    draw(pen) {
      const hit = board.pointer() && curveAt(board.pointer(), isAnyStroke);
      if (hit) board.stroke(pen, [hit.curve], "#0b5fb099", 5);
    },
  };
}

// Takes the level (axis 1) or upright (axis 0) line under the pointer, else the nearest curve.
export function lineTool(prompt, axis, take) {
  const place = at => {
    const reach = board.units(REACH_PIXELS);
    const ruled = nearest(
      sheet.strokes,
      at,
      reach,
      (...step) => Math.abs(step[axis]) <= 1e-4 * Math.abs(step[1 - axis]),
    );
    const ends = sheet.strokes.flatMap(({ points }) => [points.slice(0, 2), points.slice(-2)]);
    const middles = sheet.strokes.map(({ box }) => [(box[0] + box[2]) / 2, box[1]]);
    const tips = ruled ? [] : [...ends, ...middles].map(tip => curveOf([...tip, ...tip]));
    return rounded((ruled ?? nearest(tips, at, reach))?.at ?? at)[axis];
  };
  return {
    prompt,
    click(at) {
      app.tool = null;
      take(place(at), at);
    },
    draw(pen) {
      if (!board.pointer()) return;
      const ends = [board.toDrawing([0, 0]), board.toDrawing(board.size())],
        value = place(board.pointer());
      for (const end of ends) end[axis] = value;
      board.stroke(pen, [curveOf(ends.flat())], COLOURS.datum, 1.5);
    },
  };
}

// With two views of the body plan, a line belongs to the view that was clicked.
export function setLine(name, value, [x, y]) {
  const flag = { [`hull.${name}`]: null };
  // These have the aft view first, as the lines do.
  const views = hint("body_plan") ?? app.answer.sheet?.found.body_plan ?? [];
  if (views.length < 2) return correct({ ...hints({ [name]: [value] }), ...flag });
  const [first, second] = views.map(box =>
    apart([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2], [x, y]),
  );
  const own = +(second < first);
  const values = [0, 1].map(i => linesOf(name)[i] ?? linesOf(name)[0] ?? value);
  // The ship has one baseline, so the other view's moves with it until that is clicked too.
  const isShared = !hint(name) || Math.abs(values[0] - values[1]) < board.units(1);
  if (name === "baseline" && isShared) values[1 - own] += value - values[own];
  values[own] = value;
  correct({ ...hints({ body_plan: views, [name]: rounded(values) }), ...flag });
}

export function windowTool(prompt, earlier) {
  return {
    prompt,
    drag: from => to => {
      const box = rounded([...from, ...to]),
        views = [...earlier(), box];
      app.tool = null;
      correct(hints({ body_plan: views, centreline: null, baseline: null }));
    },
    draw(pen) {
      const [[x0, y0], [x1, y1]] = board.dragged() ?? [[], []];
      if (x0 != null)
        board.stroke(pen, [curveOf([x0, y0, x1, y0, x1, y1, x0, y1, x0, y0])], COLOURS.datum, 1.5);
    },
  };
}

const without = (name, curve) => (hint(name) ?? []).filter(at => !isOn(curve, at));

export function dropCurve(at, curve) {
  const order = hint("order") ?? [],
    index = order.findIndex(entry => pairs(entry).some(p => isOn(curve, p)));
  const less = list => (index < 0 ? list : list.filter((_, i) => i !== index));
  // The other side's copy of the curve goes with it.
  const twins = bodyCurves().filter(other => other !== curve && isMirrored(curve, other));
  const points = [at, ...twins.map(twin => rounded(along(twin.points, 0.7)))];
  correct(
    hints({
      ignore: [...without("ignore", curve), ...points],
      take: without("take", curve),
      order: less(order),
      stations_m: less(hint("stations_m")),
    }),
  );
}

function isMirrored(one, other) {
  const size = Math.max(one.box[2] - one.box[0], one.box[3] - one.box[1]);
  return linesOf("centreline").some(x =>
    [0.2, 0.5, 0.8].every(share => {
      const at = along(one.points, share);
      return nearest([other], [2 * x - at[0], at[1]], 1e-3 * size);
    }),
  );
}

export function dropUnplaced() {
  const points = sheet.marks
    .filter(mark => mark.role === "unplaced")
    .map(mark => rounded(along(mark.points, 0.7)));
  correct(hints({ ignore: [...(hint("ignore") ?? []), ...points] }));
}

export function joinTool() {
  let first = null;
  const tool = curveTool(
    "Click the first of the two curves that are one.",
    (at, curve) => {
      if (first && first.curve !== curve) {
        app.tool = null;
        return correct(hints({ join: [...(hint("join") ?? []), [...first.at, ...at]] }));
      }
      first = { at, curve };
      tool.prompt = "Now click the second curve. Their nearest ends will be joined.";
      app.render();
    },
    true,
  );
  const hover = tool.draw;
  tool.draw = pen => {
    hover(pen);
    if (first) board.stroke(pen, [first.curve], COLOURS.picked, 3);
  };
  return tool;
}

export function takeCurve(at, curve) {
  const isCopy = ([x, y]) => linesOf("centreline").some(centre => isOn(curve, [2 * centre - x, y]));
  const ignore = without("ignore", curve).filter(point => !isCopy(point));
  correct(hints({ take: [...without("take", curve), at], ignore }));
}
