// The five datums, to confirm or to change.

import { button, choice, field, h, row, section, sentence, soft } from "./dom.js";
import { app, set, setting } from "./store.js";

export const NAMES = {
  scale: "Scale",
  up: "Up",
  bow: "Bow",
  baseline: "Baseline",
  aft_perpendicular: "Aft perpendicular (AP)",
};
const AXES = ["+x", "-x", "+y", "-y", "+z", "-z"];
const UNITS = ["m", "cm", "mm", "ft", "in"];
const BASIS = { given: "Confirmed", read: "Read from the file", guessed: "Guessed" };
// What is measured along an axis has no meaning once that axis changes.
const ALONG = { "hull.baseline": null, "hull.aft_perpendicular": null, "hull.centreline": null };

export const datumOf = name => app.answer.datums?.[name];
export const isOpen = datum =>
  datum && datum.basis !== "given" && Object.keys(datum.confirm).length > 0;
export const basisOf = datum =>
  sentence(datum.basis === "given" ? BASIS.given : `${BASIS[datum.basis]}: ${datum.evidence}`);
const current = (name, key) => setting(key) ?? datumOf(name)?.confirm[key];
const options = values => [["", "detect"], ...values.map(value => [value, value])];

export function scaleFields() {
  const units = current("scale", "hull.units");
  return [
    choice(
      "Unit of the file",
      options([...new Set([...UNITS, units ?? "m"])]),
      units ?? "",
      value => set({ "hull.units": value, ...(value ? {} : { "hull.scale": null }) }),
    ),
    field("Drawn at 1 :", current("scale", "hull.scale"), value =>
      set({ "hull.scale": value, "hull.units": value ? units : setting("hull.units") }),
    ),
  ];
}

export function swapBow() {
  const now = current("bow", "hull.forward");
  set({ "hull.forward": (now[0] === "-" ? "+" : "-") + now[1], "hull.aft_perpendicular": null });
}

function axisField(label, name, key, other) {
  return choice(label, options(AXES), current(name, key) ?? "", value =>
    set({
      ...ALONG,
      [other]: setting(other)?.[1] === value[1] ? null : setting(other),
      [key]: value,
    }),
  );
}

function placeField(name) {
  const value = current(name, `hull.${name}`),
    axis = datumOf(name === "baseline" ? "up" : "bow")?.value;
  const place = /^[+-][xyz]$/.test(axis) ? axis[1] : "coordinate";
  const label = `${name === "baseline" ? "Baseline" : "AP"} at the file's ${place}`;
  return field(label, typeof value === "number" ? +value.toPrecision(9) : value, text =>
    set({ [`hull.${name}`]: text }),
  );
}

// The panel for a mesh, a table or a CAD file.
export function datumPanel() {
  const controls = {
    scale: scaleFields(),
    up: axisField("Axis that points up", "up", "hull.up", "hull.forward"),
    bow: [
      axisField("Axis to the bow", "bow", "hull.forward", "hull.up"),
      button("Swap ends", swapBow, { disabled: !current("bow", "hull.forward") }),
    ],
    baseline: placeField("baseline"),
    aft_perpendicular: placeField("aft_perpendicular"),
  };
  const open = Object.keys(NAMES).map(datumOf).filter(isOpen);
  const confirmAll = () => set(Object.assign({}, ...open.map(datum => datum.confirm)));
  return section(
    "The five datums",
    open.length > 0 && button("Confirm all five", confirmAll),
    Object.entries(NAMES).map(([name, title]) => {
      const datum = datumOf(name);
      const look = datum?.doubt ? "" : datum?.basis === "given" ? "fine" : "plain";
      return h(
        "div",
        { class: `card ${look}`, role: "group", "aria-label": title },
        h("p", {}, h("b", {}, `${title}. `), datum && h("small", {}, basisOf(datum))),
        row(controls[name], isOpen(datum) && button("Confirm", () => set(datum.confirm))),
      );
    }),
    !app.answer.datums && soft("Give what you know. The rest is detected."),
  );
}
