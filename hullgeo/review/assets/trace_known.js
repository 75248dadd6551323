// The points of known position, which set the scale and squareness of a view on a scan.

import { board } from "./board.js";
import { button, h, input, numberOf, row } from "./dom.js";
import { curveOf } from "./polyline.js";
import { app, change, use } from "./store.js";
import { PURPLE, clickAt, knownOf } from "./trace_picture.js";

const CORNERS = ["Bottom left", "Bottom right", "Top right", "Top left"];

// Where the corners of the view lie, by the particulars.
function usualMetres(view, index, settings = app.state.settings) {
  const [lpp, beam, depth] = ["lpp_m", "beam_m", "depth_m"].map(name =>
    numberOf(settings[`ship.${name}`]),
  );
  const isRight = index === 1 || index === 2;
  const across = view === "profile" ? (isRight ? lpp : 0) : (isRight ? 0.5 : -0.5) * beam;
  return [across, index < 2 ? 0 : depth].map(value => (Number.isFinite(value) ? value : null));
}

const metresOf = (view, index) =>
  usualMetres(view, index).map((usual, axis) => knownOf(view)[index]?.metres[axis] ?? usual);

function editKnown(view, index, edit) {
  change(({ clicks }) => {
    const points = (clicks.known[view] ??= []);
    while (points.length < CORNERS.length) points.push({ click: null, metres: [null, null] });
    points[index].metres = metresOf(view, index);
    edit(points[index]);
  });
}

// Positions that came from the particulars follow them when they change.
export function fillKnown({ clicks, settings }) {
  for (const [view, points] of Object.entries(clicks.known)) {
    points.forEach((point, index) => {
      const [old, now] = [usualMetres(view, index), usualMetres(view, index, settings)];
      point.metres = point.metres.map((value, axis) =>
        value == null || value === old[axis] ? now[axis] : value,
      );
    });
  }
}

export function knownTool(view, index) {
  const [across, height] = metresOf(view, index).map(value =>
    value == null ? "?" : Math.abs(value),
  );
  const where = view === "profile" ? `x = ${across} m` : `${across} m from the centreline`;
  return {
    view,
    index,
    prompt:
      `Click the ${CORNERS[index].toLowerCase()} corner: ${where} and ${height} m above the baseline. ` +
      "To use another crossing of lines, change its figures on the left.",
    draw(pen) {
      // A long cross, for a corner that is not drawn.
      const [x, y] = board.pointer() ?? [],
        far = board.units(2000);
      const cross = [
        [x - far, y, x + far, y],
        [x, y - far, x, y + far],
      ];
      if (x != null)
        board.stroke(
          pen,
          cross.map(line => curveOf(line)),
          PURPLE,
          0.7,
        );
    },
    click(at) {
      editKnown(view, index, point => (point.click = clickAt(at)));
      const next = CORNERS.findIndex((_, i) => i > index && !knownOf(view)[i].click);
      use(next > 0 ? knownTool(view, next) : null);
    },
  };
}

export function knownPanel(view) {
  const isEmpty = !knownOf(view).some(point => point.click);
  const rows = CORNERS.map((corner, index) => {
    const isNow = app.tool?.view === view && app.tool.index === index;
    const cell = axis => {
      const take = text =>
        editKnown(view, index, ({ metres }) => {
          // What is no number goes as typed, for the reader to refuse.
          const typed = Number.isNaN(numberOf(text)) ? text : numberOf(text);
          metres[axis] = text ? typed : usualMetres(view, index)[axis];
        });
      const value = metresOf(view, index)[axis];
      return h(
        "td",
        {},
        input(value, take, {
          class: value == null && "wanted",
          "aria-label": `${corner}, ${axis ? "height" : "across"}`,
        }),
      );
    };
    const isSet = Boolean(knownOf(view)[index]?.click);
    return h(
      "tr",
      { class: isNow && "current" },
      h("td", {}, corner),
      cell(0),
      cell(1),
      h(
        "td",
        {},
        button(isSet ? "Move" : "Click", () => use(knownTool(view, index)), { class: "small" }),
      ),
    );
  });
  const heads = ["", view === "profile" ? "From AP, m" : "Right of centre, m", "Height, m", ""];
  return [
    isEmpty &&
      !app.tool?.view &&
      row(
        button(`Click the corners of the ${view}`, () => use(knownTool(view, 0)), {
          class: "main",
        }),
      ),
    h(
      "table",
      {},
      h(
        "tr",
        {},
        heads.map(head => h("th", {}, head)),
      ),
      rows,
    ),
  ];
}
