// The controls for a lines plan.

import { board } from "./board.js";
import { datumOf, scaleFields } from "./datums.js";
import { button, byId, counted, h, row, section, tick } from "./dom.js";
import {
  LEGEND,
  bodyBox,
  drawLive,
  drawStill,
  sheet,
  takeAnswer,
  wholeBox,
} from "./sheet_picture.js";
import { sectionCount, stationsPanel, stationsTool } from "./sheet_stations.js";
import {
  correct,
  curveTool,
  dropCurve,
  dropUnplaced,
  hint,
  hints,
  joinTool,
  lineTool,
  setLine,
  takeCurve,
  windowTool,
} from "./sheet_tools.js";
import { app, set, use } from "./store.js";

function swapEnds() {
  const other = side => ({ left: "right", right: "left" })[side];
  const byOrder = hint("order") ? app.state.settings : datumOf("bow")?.confirm;
  if (byOrder?.["hull.sheet.order"]) {
    return correct(
      hints({
        order: byOrder["hull.sheet.order"].toReversed(),
        stations_m: byOrder["hull.sheet.stations_m"],
      }),
    );
  }
  const found = app.answer.sheet?.found ?? {},
    now = name => hint(name) ?? found[name];
  const bow = hint("bow") ?? other(other(datumOf("bow")?.value));
  const hasLongView = app.answer.sheet?.station_lines.length > 0 || !app.answer.has_hull;
  const views =
    now("body_plan")?.length === 2
      ? Object.fromEntries(
          ["body_plan", "centreline", "baseline"].map(name => [name, now(name)?.toReversed()]),
        )
      : { aft_body: other(now("aft_body") ?? "left") };
  correct({
    ...hints({
      ...views,
      bow: hasLongView ? other(bow ?? "right") : null,
      fore_perpendicular: null,
    }),
    "hull.aft_perpendicular": null,
    "hull.forward": null,
  });
}

// Coordinates mean nothing after a turn, so the hints go with it.
function turnSheet() {
  const turn = ((app.answer.sheet?.frame["hull.sheet.turn_deg"] ?? 0) + 90) % 360;
  set({ ...noHints(), "hull.sheet.turn_deg": turn || null });
}

function noHints() {
  const names = Object.keys(app.state.settings).filter(name =>
    /^hull\.(sheet\.|baseline|centreline|aft_perp|forward)/.test(name),
  );
  return Object.fromEntries(names.map(name => [name, null]));
}

const TOOLS = {
  window: () =>
    windowTool(
      "Drag a window around the body plan. Drag with the right button to move the sheet.",
      () => [],
    ),
  second: () =>
    windowTool("The first window is the aft body. Drag a second window around the fore body.", () =>
      hint("body_plan").slice(0, 1),
    ),
  centreline: () =>
    lineTool("Click the centreline of the body plan.", 0, (x, at) => setLine("centreline", x, at)),
  baseline: () =>
    lineTool("Click the baseline in the body plan.", 1, (y, at) => setLine("baseline", y, at)),
  aft_perpendicular: () =>
    lineTool("Click the aft perpendicular in the profile or the half-breadth plan.", 0, x =>
      correct({ "hull.aft_perpendicular": x }),
    ),
  fore: () =>
    lineTool("Click the fore perpendicular in the profile or the half-breadth plan.", 0, x =>
      correct(hints({ fore_perpendicular: x })),
    ),
  take: () => curveTool("Click each curve that is a section, but is not green.", takeCurve),
  drop: () => curveTool("Click each curve of the body plan that is not a section.", dropCurve),
  join: joinTool,
  stations: stationsTool,
};

// These zoom in to the body plan, if it is small on the screen.
const IN_BODY_PLAN = ["baseline", "take", "drop"];

function toolButton(key, label, more = {}) {
  const isOn = app.tool?.key === key;
  const start = () => {
    const body = IN_BODY_PLAN.includes(key) && !isOn && bodyBox();
    if (body && body[2] - body[0] < board.units(board.size()[0] / 2)) board.fit(body);
    use(isOn ? null : Object.assign(TOOLS[key](), { key }));
  };
  return button(label, start, { "aria-pressed": String(isOn), ...more });
}

function panel() {
  if (app.tool?.picks) return stationsPanel();
  const placed = {
    disabled: Boolean(hint("stations_m")),
    title: hint("stations_m") && "The stations that you gave fix the perpendiculars.",
  };
  const grid = (kind, ...buttons) => h("div", { class: `grid ${kind}` }, buttons);
  return [
    section(
      "Body plan",
      grid(
        "",
        toolButton("window", "Frame the body plan"),
        toolButton("second", "Add a second view", {
          disabled: !hint("body_plan"),
          title: "For aft and fore bodies that are drawn apart. Frame the aft body first.",
        }),
        toolButton("centreline", "Set the centreline"),
        toolButton("baseline", "Set the baseline"),
      ),
    ),
    section(
      "Curves",
      grid(
        "three",
        toolButton("take", "Take a curve"),
        toolButton("drop", "Drop a curve"),
        toolButton("join", "Join two"),
      ),
    ),
    section(
      "Along the ship",
      grid(
        "",
        toolButton("stations", "Give the stations"),
        button("Swap bow and stern", swapEnds),
        toolButton("aft_perpendicular", "Set the AP", placed),
        toolButton("fore", "Set the FP", placed),
      ),
    ),
    section(
      "Sheet",
      row(scaleFields()),
      tick("Use the body plan only", Boolean(hint("body_plan_only")), is =>
        correct(hints({ body_plan_only: is })),
      ),
      tick(
        "It shows both hulls of a catamaran",
        Boolean(hint("twin_hulls") ?? app.answer.sheet?.found.twin_hulls),
        is => correct({}, ({ settings }) => (settings["hull.sheet.twin_hulls"] = is)),
      ),
      row(
        button("Turn by 90°", turnSheet, { title: "This also clears the corrections." }),
        button("Clear all corrections", () => set(noHints()), {
          disabled: !Object.keys(noHints()).length,
        }),
      ),
    ),
  ];
}

// The button that most likely cures a refusal.
function nextStep() {
  if (!sectionCount())
    return [
      "Show where the body plan is, then set its centreline and baseline.",
      toolButton("window", "Show the body plan", { class: "main" }),
    ];
  return [
    "Check Lpp, beam and the green curves. Then say where the sections are.",
    toolButton("stations", "Place the sections", { class: "main" }),
  ];
}

function doubts() {
  const count = sheet.marks.filter(mark => mark.role === "unplaced").length;
  if (!app.answer.has_hull) return [];
  // The reader takes an end station that gets no curve for the bare centreline.
  const placed = app.answer.sheet.stations,
    given = app.answer.settings["hull.sheet.stations_m"]?.flat() ?? [];
  const bare = given.filter(
    x => x < placed[0].x_m - 1e-3 || x > (placed.at(-1).to_m ?? placed.at(-1).x_m) + 1e-3,
  );
  if (bare.length && !count) {
    return [
      h(
        "div",
        { class: "card" },
        h(
          "p",
          {},
          `There is no curve at x = ${bare.join(" and ")} m, so the hull ends there in an upright stem or post. ` +
            "If that is wrong, a section was missed.",
        ),
        row(toolButton("take", "Take the missing curve")),
      ),
    ];
  }
  if (!count) return [];
  return [
    h(
      "div",
      { class: "card" },
      h(
        "p",
        {},
        `${counted(count, "red curve")} in the body plan could not be placed at a station. Is each a section?`,
      ),
      h(
        "div",
        { class: "row wrap" },
        toolButton("stations", "Yes: place it"),
        button("No: drop the red curves", dropUnplaced),
      ),
    ),
  ];
}

let fittedFor;

export const sheetMode = {
  legend: LEGEND,
  idle: "Drag to move the sheet, and turn the wheel to zoom. If anything is wrong, choose a correction on the left.",
  wanted: ["lpp_m", "beam_m"],
  panel,
  nextStep,
  doubts,
  confirm: correct,
  changer(name) {
    if (name === "bow")
      return [button("Swap the ends", swapEnds), toolButton("stations", "Click the order")];
    return (
      name in TOOLS &&
      !(name === "aft_perpendicular" && hint("stations_m")) &&
      toolButton(name, "Click the correct line")
    );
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
