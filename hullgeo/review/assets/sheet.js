// Corrections of a lines plan by pointing. Each sets hints, and the reader reads the sheet again.

import { board } from "./board.js";
import { datumOf, scaleFields } from "./datums.js";
import { button, byId, counted, h, row, section, tick } from "./dom.js";
import { along, curveOf, nearest } from "./polyline.js";
import { COLOURS, LEGEND, bodyBox, drawLive, drawStill, linesOf, sheet, takeAnswer, wholeBox, windows } from "./sheet_picture.js";
import { positionsForm, startPositions } from "./stations.js";
import { app, change, put, set, setting, use } from "./store.js";

const REACH_PIXELS = 10;
const hint = name => setting(`hull.sheet.${name}`);
const rounded = at => at.map(value => +value.toFixed(app.backdrop.digits));
const pairs = entry => entry.flatMap((x, i) => (i % 2 ? [] : [[x, entry[i + 1]]]));
const bodyCurves = () => sheet.marks.filter(mark => ["section", "unplaced", "ignored"].includes(mark.role));
const sectionCount = () => new Set(sheet.marks.map(mark => mark.number).filter(Boolean)).size;

// Sets settings, and pins the page and the turn that the coordinates belong to.
function correct(settings, more = () => {}) {
  change(state => {
    put(state, { ...app.answer.sheet?.frame, ...settings });
    more(state);
  });
}

const hints = values => Object.fromEntries(Object.entries(values).map(([name, v]) => [`hull.sheet.${name}`, v]));

// The curve under the pointer. A curve of the body plan goes before a grid line beside it.
function curveAt(at, isAnyStroke) {
  const reach = board.units(REACH_PIXELS), stroke = nearest(sheet.strokes, at, reach);
  const mark = isAnyStroke ? null : nearest(bodyCurves(), at, reach);
  const isRule = stroke && [0, 1].some(axis => stroke.curve.box[axis + 2] - stroke.curve.box[axis] < board.units(0.5));
  return mark && (!stroke || isRule || mark.distance <= stroke.distance + board.units(1)) ? mark : stroke;
}

const isOn = (curve, at) => Boolean(nearest([curve], at, board.units(0.2) + 2 * 10 ** -app.backdrop.digits));

function curveTool(prompt, take, isAnyStroke = false) {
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
function lineTool(prompt, axis, take) {
  const place = at => {
    const reach = board.units(REACH_PIXELS);
    const ruled = nearest(sheet.strokes, at, reach, (...step) => Math.abs(step[axis]) <= 1e-4 * Math.abs(step[1 - axis]));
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
      const ends = [board.toDrawing([0, 0]), board.toDrawing(board.size())], value = place(board.pointer());
      for (const end of ends) end[axis] = value;
      board.stroke(pen, [curveOf(ends.flat())], COLOURS.datum, 1.5);
    },
  };
}

// With two views of the body plan, a line belongs to the view that was clicked.
function setLine(name, value, [x, y]) {
  const views = windows();
  if (views.length < 2) return correct({ ...hints({ [name]: [value] }), [`hull.${name}`]: null });
  const [first, second] = views.map(box => Math.hypot((box[0] + box[2]) / 2 - x, (box[1] + box[3]) / 2 - y));
  const found = app.answer.sheet.found, ordered = hint("body_plan") ?? found.body_plan;
  const isTurned = !hint("body_plan") && Math.abs(ordered[0][0] - views[0][0]) > Math.abs(ordered[1][0] - views[0][0]);
  const values = [0, 1].map(i => linesOf(name)[i] ?? linesOf(name)[0] ?? value);
  values[+(second < first) ^ +isTurned] = value;
  correct({ ...hints({ body_plan: ordered, [name]: values }), [`hull.${name}`]: null });
}

function windowTool(prompt, earlier) {
  return {
    prompt,
    drag: from => to => {
      const box = rounded([...from, ...to]), views = [...earlier(), box];
      app.tool = null;
      correct(hints({ body_plan: views, centreline: null, baseline: null }));
    },
    draw(pen) {
      const [[x0, y0], [x1, y1]] = board.dragged() ?? [[], []];
      if (x0 != null) board.stroke(pen, [curveOf([x0, y0, x1, y0, x1, y1, x0, y1, x0, y0])], COLOURS.datum, 1.5);
    },
  };
}

const without = (name, curve) => (hint(name) ?? []).filter(at => !isOn(curve, at));

function dropCurve(at, curve) {
  const order = hint("order") ?? [], index = order.findIndex(entry => pairs(entry).some(p => isOn(curve, p)));
  const less = list => (index < 0 ? list : list.filter((_, i) => i !== index));
  // The other side's copy of the curve goes with it.
  const twins = bodyCurves().filter(other => other !== curve && isMirrored(curve, other));
  const points = [at, ...twins.map(twin => rounded(along(twin.points, 0.7)))];
  correct(hints({
    ignore: [...without("ignore", curve), ...points], take: without("take", curve),
    order: less(order), stations_m: less(hint("stations_m")),
  }));
}

function isMirrored(one, other) {
  const size = Math.max(one.box[2] - one.box[0], one.box[3] - one.box[1]);
  return linesOf("centreline").some(x => [0.2, 0.5, 0.8].every(share => {
    const at = along(one.points, share);
    return nearest([other], [2 * x - at[0], at[1]], 1e-3 * size);
  })) && !(one.number && !hint("order") && app.answer.has_hull && isMidship(one));
}

const isMidship = curve => sheet.marks.filter(m => m.number).every(m => m.box[2] - m.box[0] <= 1.001 * (curve.box[2] - curve.box[0]));

export function dropUnplaced() {
  const points = sheet.marks.filter(mark => mark.role === "unplaced").map(mark => rounded(along(mark.points, 0.7)));
  correct(hints({ ignore: [...(hint("ignore") ?? []), ...points] }));
}

function joinTool() {
  let first = null;
  const tool = curveTool("Click the first of the two curves that are one.", (at, curve) => {
    if (first && first.curve !== curve) {
      app.tool = null;
      return correct(hints({ join: [...(hint("join") ?? []), [...first.at, ...at]] }));
    }
    first = { at, curve };
    tool.prompt = "Now click the second curve. Their nearest ends will be joined.";
    app.render();
  }, true);
  const hover = tool.draw;
  tool.draw = pen => {
    hover(pen);
    if (first) board.stroke(pen, [first.curve], COLOURS.picked, 3);
  };
  return tool;
}

function stationsTool() {
  const prompt = "If the green numbers are not in the right order, click each section from stern to bow. " +
    "Shift+click adds a second part, such as a bulb, to the last one.";
  const tool = curveTool(prompt, (at, curve, event) => change(({ picked }) => {
    const index = picked.findIndex(entry => pairs(entry).some(point => isOn(curve, point)));
    if (event.shiftKey && picked.length && index < 0) picked.at(-1).push(...at);
    else if (index === picked.length - 1 && index >= 0) picked.pop();
    else picked.push(at);
  }));
  const hover = tool.draw;
  tool.picks = true;
  tool.draw = pen => {
    const parts = app.state.picked.flatMap((entry, i) => pairs(entry).map(at => [at, String(i + 1)]));
    board.stroke(pen, parts.map(([at]) => curveAt(at)?.curve).filter(Boolean), COLOURS.picked, 3);
    hover(pen);
    for (const [at, number] of parts) board.label(pen, number, board.toScreen(at), COLOURS.picked);
  };
  const found = app.answer.sheet?.stations.map(s => (s.to_m == null ? [s.x_m] : [s.x_m, s.to_m]));
  startPositions(hint("stations_m") ?? found ?? []);
  app.state.picked = structuredClone(hint("order") ?? []);
  if (bodyBox()) board.fit(bodyBox());
  return tool;
}

function stationsPanel() {
  const { picked } = app.state;
  const apply = entries => {
    app.tool = null;
    const ignore = (hint("ignore") ?? []).filter(at => !picked.flatMap(pairs).some(p => curveAt(p) && isOn(curveAt(p).curve, at)));
    correct({ ...hints({ stations_m: entries, order: picked, ignore, fore_perpendicular: null }), "hull.aft_perpendicular": null });
  };
  return [
    section("1. Order of the sections",
      picked.length > 0
        ? h("div", { class: "row middle" }, h("span", { class: "wide" }, `${counted(picked.length, "section")} clicked.`),
          button("Start again", () => change(state => (state.picked = []))))
        : h("p", {}, "Click them on the drawing, from stern to bow. If the green numbers are right, go to step 2.")),
    section("2. Their positions along the ship",
      positionsForm(picked.length || sectionCount(), picked.length > 0, apply, button("Cancel", () => use(null)))),
  ];
}

function swapEnds() {
  const other = side => ({ left: "right", right: "left" })[side];
  const byOrder = hint("order") ? app.state.settings : datumOf("bow")?.confirm;
  if (byOrder?.["hull.sheet.order"]) {
    return correct(hints({ order: byOrder["hull.sheet.order"].toReversed(), stations_m: byOrder["hull.sheet.stations_m"] }));
  }
  const found = app.answer.sheet?.found ?? {}, now = name => hint(name) ?? found[name];
  const bow = hint("bow") ?? other(other(datumOf("bow")?.value));
  const hasLongView = app.answer.sheet?.station_lines.length > 0 || !app.answer.has_hull;
  const views = now("body_plan")?.length === 2
    ? Object.fromEntries(["body_plan", "centreline", "baseline"].map(name => [name, now(name)?.toReversed()]))
    : { aft_body: other(now("aft_body") ?? "left") };
  correct({
    ...hints({ ...views, bow: hasLongView ? other(bow ?? "right") : null, fore_perpendicular: null }),
    "hull.aft_perpendicular": null, "hull.forward": null,
  });
}

// Coordinates mean nothing after a turn, so the hints go with it.
function turnSheet() {
  const turn = ((app.answer.sheet?.frame["hull.sheet.turn_deg"] ?? 0) + 90) % 360;
  set({ ...noHints(), "hull.sheet.turn_deg": turn || null });
}

function noHints() {
  const names = Object.keys(app.state.settings).filter(name => /^hull\.(sheet\.|baseline|centreline|aft_perp|forward)/.test(name));
  return Object.fromEntries(names.map(name => [name, null]));
}

const TOOLS = {
  window: () => windowTool("Drag a window round the body plan. Drag with the right button to move the sheet.", () => []),
  second: () => windowTool("The first window is the aft body. Drag a second window round the fore body.", () => hint("body_plan").slice(0, 1)),
  centreline: () => lineTool("Click the centreline of the body plan.", 0, (x, at) => setLine("centreline", x, at)),
  baseline: () => lineTool("Click the baseline in the body plan.", 1, (y, at) => setLine("baseline", y, at)),
  aft_perpendicular: () => lineTool("Click the aft perpendicular in the profile or the half-breadth plan.", 0,
    x => correct({ "hull.aft_perpendicular": x })),
  fore: () => lineTool("Click the fore perpendicular in the profile or the half-breadth plan.", 0,
    x => correct(hints({ fore_perpendicular: x }))),
  take: () => curveTool("Click each curve that is a section, but is not green.", (at, curve) => {
    const dropped = (hint("ignore") ?? []).filter(p => !isOn(curve, p) && !linesOf("centreline").some(x => isOn(curve, [2 * x - p[0], p[1]])));
    correct(hints({ take: [...without("take", curve), at], ignore: dropped }));
  }),
  drop: () => curveTool("Click each curve of the body plan that is not a section.", dropCurve),
  join: joinTool,
  stations: stationsTool,
};

function toolButton(key, label, more = {}) {
  const isOn = app.tool?.key === key;
  const start = () => use(isOn ? null : Object.assign(TOOLS[key](), { key }));
  return button(label, start, { "aria-pressed": String(isOn), ...more });
}

function panel() {
  if (app.tool?.picks) return stationsPanel();
  const placed = { disabled: Boolean(hint("stations_m")), title: hint("stations_m") && "The stations that you gave fix the perpendiculars." };
  const grid = (kind, ...buttons) => h("div", { class: `grid ${kind}` }, buttons);
  return [
    section("Body plan", grid("",
      toolButton("window", "Frame the body plan"),
      toolButton("second", "Add a second view", { disabled: !hint("body_plan"), title: "For aft and fore bodies that are drawn apart. Frame the aft body first." }),
      toolButton("centreline", "Set the centreline"), toolButton("baseline", "Set the baseline"))),
    section("Curves", grid("three", toolButton("take", "Take a curve"), toolButton("drop", "Drop a curve"), toolButton("join", "Join two"))),
    section("Along the ship", grid("",
      toolButton("stations", "Give the stations"), button("Swap bow and stern", swapEnds),
      toolButton("aft_perpendicular", "Set the AP", placed), toolButton("fore", "Set the FP", placed))),
    section("Sheet",
      row(scaleFields()),
      tick("Use the body plan only", Boolean(hint("body_plan_only")), is => correct(hints({ body_plan_only: is }))),
      tick("It shows both hulls of a catamaran", Boolean(hint("twin_hulls") ?? app.answer.sheet?.found.twin_hulls),
        is => correct({}, ({ settings }) => (settings["hull.sheet.twin_hulls"] = is))),
      row(button("Turn by 90°", turnSheet, { title: "This also clears the corrections." }),
        button("Clear all corrections", () => set(noHints()), { disabled: !Object.keys(noHints()).length }))),
  ];
}

// The button that most likely cures a refusal.
function nextStep() {
  if (!sectionCount()) return ["Show where the body plan is, then set its centreline and baseline.", toolButton("window", "Show the body plan", { class: "main" })];
  return ["Check the green curves, then say where they stand.", toolButton("stations", "Place the sections", { class: "main" })];
}

function doubts() {
  const count = sheet.marks.filter(mark => mark.role === "unplaced").length;
  if (!app.answer.has_hull) return [];
  // The reader takes an end station that gets no curve for the bare centreline.
  const placed = app.answer.sheet.stations, given = app.answer.settings["hull.sheet.stations_m"]?.flat() ?? [];
  const bare = given.filter(x => x < placed[0].x_m - 1e-3 || x > (placed.at(-1).to_m ?? placed.at(-1).x_m) + 1e-3);
  if (bare.length && !count) {
    return [h("div", { class: "card" },
      h("p", {}, `No curve stands at x = ${bare.join(" and ")} m, so the hull ends there in an upright stem or post. ` +
        "If that is wrong, a section was missed."),
      row(toolButton("take", "Take the missing curve")))];
  }
  if (!count) return [];
  return [h("div", { class: "card" },
    h("p", {}, `${counted(count, "red curve")} in the body plan found no station. Is each a section?`),
    h("div", { class: "row wrap" }, toolButton("stations", "Yes: place it"), button("No: drop the red curves", dropUnplaced)))];
}

let fittedFor;

export const sheetMode = {
  legend: LEGEND,
  idle: "Drag to move the sheet, and turn the wheel to zoom. If anything is wrong, choose a correction on the left.",
  wanted: ["lpp_m", "beam_m"],
  panel, nextStep, doubts,
  confirm: correct,
  changer(name) {
    if (name === "bow") return [button("Swap the ends", swapEnds), toolButton("stations", "Click the order")];
    return name in TOOLS && !(name === "aft_perpendicular" && hint("stations_m")) && toolButton(name, "Click the right line");
  },
  refresh() {
    board.open({ still: drawStill, live: drawLive }, 1);
    board.redraw(takeAnswer());
    byId("zoom-all").onclick = () => board.fit(wholeBox());
    Object.assign(byId("zoom-body"), { onclick: () => board.fit(bodyBox()), disabled: !bodyBox() });
    const frame = JSON.stringify(app.answer.sheet?.frame) ?? fittedFor;
    if (frame !== fittedFor) board.fit(wholeBox());
    fittedFor = frame;
  },
};
