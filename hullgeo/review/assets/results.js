// The figures of the hull as it is read now.

import { figure, h, section, soft } from "./dom.js";
import { app } from "./store.js";

// The reader warns of a waterplane that is this far from the drawn one, in per cent.
const MISFIT_PERCENT = 0.5;

export function results() {
  const { hull, sheet, notes } = app.answer;
  return [
    hull && displacement(hull),
    hull && section(`Sectional areas at ${figure(hull.draft_m, 2)} m`, areaCurve(hull)),
    sheet && (hull || sheet.misfits.length > 0) && misfits(sheet.misfits),
    notes &&
      h(
        "section",
        {},
        h(
          "details",
          {},
          h("summary", {}, "How the file was read"),
          h(
            "ul",
            {},
            notes.map(note => h("li", {}, note)),
          ),
        ),
      ),
  ];
}

function displacement(hull) {
  const [length, beam] = [0, 1].map(axis => figure(hull.high_m[axis] - hull.low_m[axis], 2));
  const line = (name, value, more) => h("tr", {}, h("td", {}, name), h("td", more ?? {}, value));
  const digits = value => (value < 10 ? 3 : value < 1e4 ? 1 : 0);
  const draught = `${figure(hull.draft_m, 2)} m`;
  return section(
    hull.is_design_draft ? `Design displacement, at ${draught}` : `Displacement at ${draught}`,
    hull.not_afloat
      ? h("p", { class: "bad" }, hull.not_afloat)
      : h("div", { class: "big" }, `${figure(hull.displacement_t, digits(hull.displacement_t))} t`),
    hull.is_demihull && soft("These are the figures of one demihull."),
    !hull.is_design_draft && soft("No design draught is given yet."),
    h(
      "table",
      {},
      !hull.not_afloat && [
        line("Volume", `${figure(hull.volume_m3, digits(hull.volume_m3))} m³`, { id: "volume" }),
        line("LCB, from AP", `${figure(hull.lcb_m, 2)} m`, { id: "lcb" }),
        hull.block_coefficient && line("Block coefficient", figure(hull.block_coefficient, 3)),
      ],
      line("Overall size", `${length} × ${beam} m`),
    ),
  );
}

function areaCurve({ areas, low_m: low, high_m: high, lpp_m: lpp }) {
  const most = Math.max(...areas.map(([, area]) => area)),
    from = Math.min(low[0], 0);
  const x = metres => 14 + (262 * (metres - from)) / (Math.max(high[0], lpp ?? 0) - from);
  const y = area => 84 - (68 * area) / (most || 1);
  const points = [[low[0], 0], ...areas, [high[0], 0]].map(([at, area]) => `${x(at)},${y(area)}`);
  const text = (words, at, level, anchor) =>
    h("svg:text", { x: at, y: level, "text-anchor": anchor }, words);
  const end = lpp ?? high[0];
  return h(
    "svg:svg",
    { viewBox: "0 0 290 100", role: "img", "aria-label": "Curve of sectional areas" },
    h("svg:polygon", { class: "area", points: points.join(" ") }),
    [0, end].map(at => h("svg:line", { class: "rule", x1: x(at), x2: x(at), y1: 16, y2: 88 })),
    text(`maximum ${figure(most, most < 10 ? 2 : 1)} m²`, 145, 11, "middle"),
    text("AP, 0 m", Math.min(x(0) - 8, 150), 99, "start"),
    text(`${lpp ? "FP" : "Bow"}, ${figure(end, 2)} m`, x(end) + 8, 99, "end"),
  );
}

function misfits(rows) {
  const title = "Hull against the drawn waterlines";
  if (!rows.length) return section(title, soft("No half-breadth plan is used to check the hull."));
  const signed = (value, digits) => (+value.toFixed(digits) > 0 ? "+" : "") + figure(value, digits);
  return section(
    title,
    h(
      "table",
      {},
      h(
        "tr",
        {},
        ["Height, m", "Area, %", "Worst, mm", "at x, m"].map(name => h("th", {}, name)),
      ),
      rows.map(row =>
        h(
          "tr",
          { class: Math.abs(row.area_percent) > MISFIT_PERCENT && "doubt" },
          [
            figure(row.height_m, 2),
            signed(row.area_percent, 2),
            signed(row.worst_mm, 0),
            figure(row.worst_x_m, 1),
          ].map(cell => h("td", {}, cell)),
        ),
      ),
    ),
    soft("Plus: the hull is fuller than the drawn waterline."),
  );
}
