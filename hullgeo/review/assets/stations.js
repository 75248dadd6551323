// Positions of the stations: pasted from a spreadsheet, typed, or made as an even series.

import { button, choice, counted, field, h, numberOf, row } from "./dom.js";
import { app, setting } from "./store.js";

const UNITS = [
  ["m", "metres from AP"],
  ["mm", "millimetres from AP"],
  ["ft", "feet from AP"],
  ["10", "station numbers, 0 to 10"],
  ["20", "station numbers, 0 to 20"],
];
const MOST_STATIONS = 500;
const form = { text: "", unit: "m", first: "0", step: "" };

export const shown = entry => entry.map(x => +x.toFixed(4)).join(" to ");

export function startPositions(entries) {
  Object.assign(form, { text: entries.map(shown).join("\n"), unit: "m" });
}

// One position, or the two ends of the parallel middle body; null if it is neither.
export function entryOf(text, unit = "m") {
  // A length in millimetres has no three decimals, so there the mark separates thousands.
  const plain = unit === "mm" ? text.replace(/(?<=\d)[,. '\u00a0\u202f](?=\d{3}\b)/g, "") : text;
  const numbers = plain
    .trim()
    .split(/\s*(?:to|–|;|(?<=\d)-(?=\d)| - )\s*|\s+/i)
    .map(numberOf);
  return numbers.length <= 2 && numbers.every(Number.isFinite) ? numbers : null;
}

// { entries } in metres, or { fault }.
export function positionsOf(text, unit, lpp) {
  let lines = text
    .replaceAll('"', "")
    .split(/\r?\n/)
    .map(line => line.trim())
    .filter(Boolean);
  if (lines.length === 1) {
    const list = lines[0].replace(/\s*(to|–| - )\s*/gi, "–");
    const hasPoints = list.includes(".") || list.split(",").length > 2;
    lines = list.split(
      /[\t;]/.test(list) ? /\s*[\t;]\s*/ : /\s/.test(list) ? /,?\s+/ : hasPoints ? "," : ";",
    );
  } else if (lines.length && !/\d|^[AF]\.?P\.?$/i.test(lines[0])) lines.shift(); // a heading
  const metres = { m: 1, mm: 0.001, ft: 0.3048 }[unit] ?? lpp / unit;
  if (!metres) return { fault: "Station numbers need the length: enter Lpp first." };
  const entries = lines.map(line => entryOf(line, unit));
  if (entries.includes(null)) {
    return {
      fault: `"${lines[entries.indexOf(null)].slice(0, 40)}" is not a position. Paste one column.`,
    };
  }
  if (entries.length > 2 && entries.every(entry => entry.length > 1)) {
    return { fault: "Every line has two numbers. Paste only the column of positions." };
  }
  const all = entries.flat(),
    wrong = all.findIndex((x, i) => i > 0 && x <= all[i - 1]);
  if (wrong > 0)
    return {
      fault: `${all[wrong]} follows ${all[wrong - 1]}. List the positions from stern to bow.`,
    };
  return { entries: entries.map(entry => entry.map(x => +(x * metres).toFixed(5))) };
}

// count: of the sections. isExact: the two counts must be equal. apply(entries) takes the result.
export function positionsForm(count, isExact, apply, ...buttons) {
  const { entries, fault } = positionsOf(form.text, form.unit, setting("ship.lpp_m"));
  const edit = name => value => {
    form[name] = value;
    app.render();
  };
  const typed = name => ({ oninput: event => edit(name)(event.target.value) });
  const [first, step] = [numberOf(form.first), numberOf(form.step)];
  const series = () =>
    edit("text")(
      Array.from(
        { length: Math.min(count, MOST_STATIONS) },
        (_, i) => +(first + i * step).toFixed(5),
      ).join("\n"),
    );
  const fits = entries?.length === count;
  return [
    h(
      "label",
      {},
      "Positions, stern to bow: paste a column, or type",
      h(
        "textarea",
        { rows: 6, placeholder: "0\n6.5\n13 to 39 (the parallel middle body)", ...typed("text") },
        form.text,
      ),
    ),
    row(choice("The numbers are", UNITS, form.unit, edit("unit"))),
    row(
      field("Or evenly: first", form.first, edit("first"), typed("first")),
      field("Spacing", form.step, edit("step"), typed("step")),
      button("Fill in", series, { disabled: !(step > 0 && Number.isFinite(first) && count > 1) }),
    ),
    h(
      "p",
      { class: fault ? "bad" : fits ? "good" : "doubt" },
      fault ?? `${counted(entries.length, "position")} for ${counted(count, "section")}.`,
    ),
    row(
      button("Use these stations", () => apply(entries), {
        class: "main",
        disabled: !(entries?.length && (fits || !isExact)),
      }),
      buttons,
    ),
  ];
}
