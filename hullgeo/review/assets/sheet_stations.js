// Gives the sections of a lines plan their order and their stations.

import { board } from "./board.js";
import { button, counted, h, section } from "./dom.js";
import { COLOURS, bodyBox, sheet } from "./sheet_picture.js";
import { correct, curveAt, curveTool, hint, hints, isOn, pairs } from "./sheet_tools.js";
import { positionsForm, startPositions } from "./stations.js";
import { app, change, use } from "./store.js";

export const sectionCount = () =>
  new Set(sheet.marks.map(mark => mark.number).filter(Boolean)).size;

export function stationsTool() {
  const prompt =
    "If the green numbers are not in the correct order, click each section from stern to bow. " +
    "Shift+click adds a second part, such as a bulb, to the last one.";
  const tool = curveTool(prompt, (at, curve, event) =>
    change(({ picked }) => {
      const index = picked.findIndex(entry => pairs(entry).some(point => isOn(curve, point)));
      if (event.shiftKey && picked.length && index < 0) picked.at(-1).push(...at);
      else if (index === picked.length - 1 && index >= 0) picked.pop();
      else picked.push(at);
    }),
  );
  const hover = tool.draw;
  tool.picks = true;
  tool.draw = pen => {
    const parts = app.state.picked.flatMap((entry, i) =>
      pairs(entry).map(at => [at, String(i + 1)]),
    );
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

export function stationsPanel() {
  const { picked } = app.state;
  const apply = entries => {
    app.tool = null;
    const ignore = (hint("ignore") ?? []).filter(
      at => !picked.flatMap(pairs).some(p => curveAt(p) && isOn(curveAt(p).curve, at)),
    );
    correct({
      ...hints({ stations_m: entries, order: picked, ignore, fore_perpendicular: null }),
      "hull.aft_perpendicular": null,
    });
  };
  return [
    section(
      "1. Order of the sections",
      picked.length > 0
        ? h(
            "div",
            { class: "row middle" },
            h("span", { class: "wide" }, `${counted(picked.length, "section")} clicked.`),
            button("Start again", () => change(state => (state.picked = []))),
          )
        : h(
            "p",
            {},
            "Click them on the drawing, from stern to bow. If the green numbers are correct, go to step 2.",
          ),
    ),
    section(
      "2. Their positions along the ship",
      positionsForm(
        picked.length || sectionCount(),
        picked.length > 0,
        apply,
        button("Cancel", () => use(null)),
      ),
    ),
  ];
}
