// Tracing a scan: known points, then sections, their stations, and stem and stern.

import { board } from "./board.js";
import { button, byId, counted, h, input, row, soft, tick } from "./dom.js";
import { apart, curveOf } from "./polyline.js";
import { entryOf, positionsForm, shown, startPositions } from "./stations.js";
import { app, change, set, setting, use } from "./store.js";
import { fillKnown, knownPanel, knownTool } from "./trace_known.js";
import {
  BLUE,
  GREEN,
  ORANGE,
  PURPLE,
  REACH_PIXELS,
  RED,
  bodyBox,
  clickAt,
  curves,
  drawLive,
  drawStill,
  drawnAt,
  isSquared,
  knownOf,
  loadPictures,
  nameAt,
  numberAt,
  sections,
} from "./trace_picture.js";

// A click that makes the way between two points longer by less than this share lies between them.
const DETOUR = 0.3;
let [isFitted, step] = [false, null];

function insertion(points, at) {
  const ways = points.slice(1).map((to, i) => {
    const span = apart(points[i], to),
      detour = apart(points[i], at) + apart(at, to) - span;
    return detour < DETOUR * span ? detour : Infinity;
  });
  const best = Math.min(...ways);
  if (best < Infinity) return ways.indexOf(best) + 1;
  return points.length > 2 && apart(at, points[0]) < apart(at, points.at(-1)) / 2
    ? 0
    : points.length;
}

// Adds to the curve with this index. One past the end starts a new curve at the first click.
function curveTool(index, kind) {
  const pointAt = at =>
    curves()[index]
      ? drawnAt(index).clicks.findIndex(p => apart(p, at) < board.units(REACH_PIXELS))
      : -1;
  const count = () => curves()[index]?.clicks.length ?? 0;
  const isNew = index >= curves().length;
  const tool = {
    curve: index,
    get prompt() {
      const number = sections(curves().slice(0, index)).length + (kind === "section");
      if (kind === "end")
        return "Click along the stem or the stern, from the keel to the deck. Shift+click marks a knuckle.";
      if (count())
        return `Section ${number}: click along it up to the deck. Drag a point to move it. Shift+click marks a knuckle.`;
      if (kind === "part")
        return `Click along the second part of section ${number}, such as a bulb.`;
      return `Section ${number}: ${number === 1 ? "begin with the aftmost" : "take the next one forward"}. Click from its keel up to the deck, about six times.`;
    },
    buttons: () => [
      button(
        "Knuckle",
        () =>
          change(({ clicks }) => {
            const point =
              clicks.curves[index].clicks[tool.last] ?? clicks.curves[index].clicks.at(-1);
            point.knuckle = !point.knuckle;
          }),
        { disabled: !count(), title: "Marks the last point as a corner, or removes the mark." },
      ),
      isNew &&
        kind === "section" &&
        button("Next section", tool.finish, {
          class: "main",
          disabled: count() < 2,
          title: "Enter, or the right mouse button",
        }),
    ],
    click(at, event) {
      const hit = pointAt(at),
        points = curves()[index] ? drawnAt(index).clicks : [];
      tool.last = hit < 0 ? insertion(points, at) : hit;
      change(({ clicks }) => {
        index = tool.curve = Math.min(index, clicks.curves.length);
        const curve = (clicks.curves[index] ??= { kind, clicks: [], x_m: [] });
        if (hit < 0) curve.clicks.splice(tool.last, 0, clickAt(at, event.shiftKey));
        else if (event.shiftKey) curve.clicks[hit].knuckle = !curve.clicks[hit].knuckle;
        else if (event.altKey || event.ctrlKey) curve.clicks.splice(hit, 1);
      });
    },
    drag(from) {
      const hit = pointAt(from);
      return hit < 0
        ? null
        : to =>
            change(({ clicks }) => {
              const points = clicks.curves[index].clicks;
              points[hit] = clickAt(to, points[hit].knuckle);
            });
    },
    finish: () =>
      count() > 1 && use(isNew && kind === "section" ? curveTool(curves().length, kind) : null),
    draw(pen) {
      if (board.dragged()) board.stroke(pen, [curveOf(board.dragged().flat())], BLUE, 1, [3, 3]);
    },
  };
  return tool;
}

function remove(index) {
  app.tool = null;
  change(({ clicks }) => {
    const [gone] = clicks.curves.splice(index, 1);
    while (gone.kind === "section" && clicks.curves[index]?.kind === "part")
      clicks.curves.splice(index, 1);
  });
}

function addPart(index) {
  change(({ clicks }) => clicks.curves.splice(index + 1, 0, { kind: "part", clicks: [], x_m: [] }));
  use(curveTool(index + 1, "part"));
}

function curveRows(isWanted) {
  return curves().map((curve, index) => {
    const place = text => {
      const entry = text ? entryOf(text) : [];
      if (entry) return change(({ clicks }) => (clicks.curves[index].x_m = entry));
      app.alert = `"${text}" is not a position. Give metres from AP, such as 6.5, or 13 to 39.`;
      app.render();
    };
    const small = (label, act, title) => button(label, act, { class: "small", title });
    const isSection = curve.kind === "section",
      name = nameAt(index);
    return (
      isWanted(curve) &&
      h(
        "tr",
        { class: app.tool?.curve === index && "current" },
        h(
          "td",
          { class: drawnAt(index).doubtful && "bad" },
          isSection ? String(numberAt(index)) : name,
        ),
        h(
          "td",
          {},
          isSection &&
            input(shown(curve.x_m), place, { placeholder: "x, m", "aria-label": `${name}, x` }),
        ),
        h(
          "td",
          {},
          small(
            "Edit",
            () => use(curveTool(index, curve.kind)),
            "Ctrl+click on a point deletes it.",
          ),
        ),
        h(
          "td",
          {},
          isSection &&
            small(
              "+\u00a0Part",
              () => addPart(index),
              "A second curve at this station, such as a bulb.",
            ),
        ),
        h(
          "td",
          {},
          small("Delete", () => remove(index)),
        ),
      )
    );
  });
}

const STEPS = {
  "1. Scale and squareness": () => [
    knownPanel("body plan"),
    tick("This is a photograph, taken at an angle", app.state.clicks.photograph, is =>
      change(({ clicks }) => (clicks.photograph = is)),
    ),
    h(
      "details",
      {},
      h("summary", {}, "The fore body is drawn in a view of its own"),
      knownPanel("second body plan"),
    ),
  ],
  "2. Sections": () => [
    row(
      button(
        sections().length ? "Trace another section" : "Trace the first section",
        () => use(curveTool(curves().length, "section")),
        { class: !app.tool && "main" },
      ),
    ),
    h(
      "table",
      {},
      sections().length > 0 && h("tr", {}, h("th"), h("th", {}, "x from AP, m")),
      curveRows(curve => curve.kind !== "end"),
    ),
  ],
  "3. Stations": () =>
    positionsForm(sections().length, true, entries =>
      change(({ clicks }) =>
        sections(clicks.curves).forEach((curve, index) => (curve.x_m = entries[index])),
      ),
    ),
  "4. Stem and stern (optional)": () => [
    soft("If the bow is drawn to the left, the left corners are at x = Lpp."),
    knownPanel("profile"),
    row(
      ["stem", "stern"].map(end =>
        button(`Trace the ${end}`, () => use(curveTool(curves().length, "end")), {
          disabled: !isSquared("profile"),
        }),
      ),
    ),
    h(
      "table",
      {},
      curveRows(curve => curve.kind === "end"),
    ),
  ],
};
const TITLES = Object.keys(STEPS);

function goTo(index) {
  step = index;
  if (index === 2)
    startPositions(
      sections()
        .map(curve => curve.x_m)
        .filter(entry => entry.length),
    );
  const isFresh = [!knownOf("body plan").length, !sections().length][index];
  use(isFresh ? [knownTool("body plan", 0), curveTool(curves().length, "section")][index] : null);
}

function panel() {
  const placed = sections().filter(curve => curve.x_m.length).length;
  const done = [
    isSquared("body plan") && "done",
    sections().length > 0 && `${sections().length} traced`,
    placed > 0 && `${placed} placed`,
    curves().some(curve => curve.kind === "end") && "traced",
  ];
  return TITLES.map((title, index) =>
    h(
      "section",
      {},
      h(
        "div",
        { class: "row middle" },
        button(title, () => goTo(index), { "aria-pressed": String(step === index), class: "wide" }),
        done[index] && h("span", { class: "good" }, done[index]),
      ),
      step === index && STEPS[title](),
    ),
  );
}

function doubts() {
  if (app.answer.has_hull || app.answer.refusal) return [];
  const next = !isSquared("body plan")
    ? 0
    : sections().length < 2 || (app.tool?.curve != null && step === 1)
      ? 1
      : 2;
  const text = [
    (traceMode.wanted.every(name => setting(`ship.${name}`)) ? "" : "Enter beam and depth. ") +
      "Zoom in to the body plan, and click the four corners of its frame. They set its scale.",
    "Trace each section from stern to bow. After the last one, go to step 3.",
    `Give the positions of the ${counted(sections().length, "section")} along the ship.`,
  ][next];
  const label = ["Set the scale", "Trace the sections", "Give the stations"][next];
  return [
    h(
      "div",
      { class: "card" },
      h("p", {}, text),
      step !== next && row(button(label, () => goTo(next), { class: "main" })),
    ),
  ];
}

export const traceMode = {
  legend: [
    [GREEN, "Traced"],
    [BLUE, "Being traced (□ is a knuckle)"],
    [RED, "Not on the drawn line"],
    [ORANGE, "Stem, stern"],
    [PURPLE, "Known points and axes"],
  ],
  idle: "Drag to move the picture, and turn the wheel to zoom. Follow the steps on the left.",
  wanted: ["beam_m", "depth_m"],
  panel,
  doubts,
  confirm: set,
  onParticular: fillKnown,
  refresh() {
    board.open({ still: drawStill, live: drawLive }, -1);
    board.redraw();
    byId("zoom-all").onclick = () => board.fit([0, 0, ...app.start.size]);
    Object.assign(byId("zoom-body"), { onclick: () => board.fit(bodyBox()), disabled: !bodyBox() });
    if (isFitted) return;
    isFitted = true;
    step = curves().length ? 1 : 0;
    board.fit([0, 0, ...app.start.size]);
    loadPictures().catch(() => {
      app.alert = "The picture could not be loaded. Reload the page.";
      app.render();
    });
  },
};
