// Puts the page together: the doubts first, then the tools of this kind of file.

import { NAMES, basisOf, datumPanel, isOpen } from "./datums.js";
import { button, byId, field, fill, h, row, sentence, soft } from "./dom.js";
import { results } from "./results.js";
import { sheetMode } from "./sheet.js";
import { showSolid } from "./solid.js";
import * as store from "./store.js";
import { traceMode } from "./trace.js";

const { app, change, put, set, setting, use } = store;
const PARTICULARS = {
  lpp_m: "Lpp, m",
  beam_m: "Beam, m",
  depth_m: "Depth, m",
  draft_m: "Draught, m",
};
const TITLES = {
  lpp_m: "Length between perpendiculars",
  beam_m: "Moulded breadth",
  depth_m: "Moulded depth",
  draft_m: "Design draught",
};

const solidMode = {
  legend: [
    ["#cd5442", "Under water"],
    ["#b0becd", "Above water"],
    ["#0b5fb0", "Baseline and perpendiculars"],
  ],
  idle: "Drag to turn the hull. Check that it is upright, and that the bow, baseline and AP are where you expect.",
  wanted: [],
  panel: datumPanel,
  confirm: set,
  refresh() {},
};

const modeNow = () => (app.start.size ? traceMode : app.backdrop ? sheetMode : solidMode);
const card = (kind, ...children) => h("div", { class: `card ${kind}` }, children);

function refusalCard(mode, { place, cause, remedy }) {
  const isSizeless = mode.wanted.some(name => !setting(`ship.${name}`));
  const [advice, action] = (!place && mode.nextStep?.()) || [remedy];
  return card(
    "stop",
    h("p", {}, h("b", {}, "No hull yet. "), sentence(place ? `${place}: ${cause}` : cause)),
    h("p", {}, mode === sheetMode && isSizeless && "Enter Lpp and beam below. ", advice),
    action && row(action),
    action && h("details", {}, h("summary", {}, "The command's advice"), soft(remedy)),
  );
}

function datumCard(mode, name, datum) {
  return card(
    "",
    h("p", {}, h("b", {}, `${NAMES[name]}: `), datum.doubt),
    datum.basis !== "given" && soft(basisOf(datum)),
    h(
      "div",
      { class: "row wrap" },
      isOpen(datum) && button("It is correct", () => mode.confirm(datum.confirm)),
      mode.changer?.(name),
    ),
  );
}

function doubts(mode) {
  const {
    refusal,
    datums = {},
    warnings = [],
    failed = [],
    changed,
    has_hull: hasHull,
  } = app.answer;
  const asks = [
    changed &&
      card(
        "",
        h(
          "p",
          {},
          `${app.start.name} has changed since the last save. Check the hull, then save again.`,
        ),
      ),
    refusal && refusalCard(mode, refusal),
    failed.map(text =>
      card("stop", h("p", {}, h("b", {}, "Every command will fail this check. "), text)),
    ),
    Object.entries(datums).map(([name, datum]) => datum.doubt && datumCard(mode, name, datum)),
    mode.doubts?.(),
  ]
    .flat()
    .filter(Boolean);
  const notes = warnings.map(text => card("", h("p", {}, text)));
  const fine =
    hasHull &&
    !asks.length &&
    card("fine", h("p", {}, "The hull is read. Check the figures on the right, then save."));
  return [h("h2", {}, asks.length ? "To do first" : "State"), asks, fine, notes];
}

function particulars(mode) {
  const fields = Object.entries(PARTICULARS).map(([name, label]) => {
    const value = setting(`ship.${name}`);
    const take = text =>
      change(state => {
        put(state, { [`ship.${name}`]: text });
        mode.onParticular?.(state);
      });
    const isWanted = !value && !app.answer.has_hull && mode.wanted.includes(name);
    return field(label, value, take, {
      class: isWanted && "wanted",
      title: TITLES[name],
      inputmode: "decimal",
    });
  });
  return [h("h2", {}, "Ship"), row(fields)];
}

function status() {
  if (app.isBusy) return "Reading…";
  if (!store.isSaved()) return `Not saved. Save writes ${app.start.project}`;
  return (
    (app.savedNote || `Saved in ${app.start.project}`) +
    (app.answer.has_hull ? "" : " (no hull yet)")
  );
}

app.render = () => {
  document.body.toggleAttribute("data-busy", app.isBusy);
  Object.assign(byId("alert"), { textContent: app.alert, hidden: !app.alert });
  if (!app.state || (!app.answer.key && app.isBusy)) return;
  const mode = modeNow(),
    { tool } = app;
  const home = byId(mode === solidMode ? "paper" : "results");
  if (byId("solid").parentNode !== home) home.prepend(byId("solid"));
  mode.refresh();
  document.title = `${app.start.name} – hullgeo review`;
  byId("name").textContent = app.start.name;
  byId("status").textContent = status();
  byId("undo").disabled = !store.canUndo();
  byId("redo").disabled = !store.canRedo();
  byId("save").disabled = false;
  byId("doubts").hidden = Boolean(tool?.picks);
  fill(byId("doubts"), doubts(mode));
  fill(byId("particulars"), particulars(mode));
  fill(byId("tools"), mode.panel());
  fill(byId("figures"), results());
  byId("prompt").classList.toggle("asking", Boolean(tool));
  fill(
    byId("prompt"),
    h("span", {}, tool?.prompt ?? mode.idle),
    tool?.buttons?.(),
    tool && !tool.picks && button("Done", () => use(null), { title: "Esc" }),
  );
  fill(
    byId("legend"),
    mode.legend.map(([, text]) => h("span", {}, h("i"), text)),
  );
  byId("legend")
    .querySelectorAll("i")
    .forEach((key, index) => (key.style.background = mode.legend[index][0]));
  showSolid(app.answer.hull ?? null);
};

byId("undo").onclick = store.undo;
byId("redo").onclick = store.redo;
byId("save").onclick = store.save;

addEventListener("keydown", event => {
  const key = (event.ctrlKey || event.metaKey ? "ctrl+" : "") + event.key?.toLowerCase();
  const isTyping = event.target.matches("textarea, input:not([type])");
  const action = {
    "ctrl+s": () => {
      event.target.blur?.();
      store.save();
    },
    escape: () => use(null),
    ...(isTyping
      ? {}
      : { "ctrl+z": event.shiftKey ? store.redo : store.undo, "ctrl+y": store.redo }),
    ...(event.target === document.body && { enter: app.tool?.finish }),
  }[key];
  if (!action || !app.state) return;
  event.preventDefault();
  action();
});

addEventListener("beforeunload", event => {
  if (app.state && store.hasUnsavedWork()) event.preventDefault();
});

store.begin();
