
// Plays a launch in side view. The scene is in metres with z up, and the stage is drawn in them.
const SVG = "http://www.w3.org/2000/svg";
const PRESSURE_COLOURS = [[69, 117, 180], [116, 190, 170], [240, 222, 105], [244, 160, 60]];
const PLAY_MS = 12000;
const FAR_M = 5000;

function add(parent, name, attributes, namespace = SVG) {
  const element = document.createElementNS(namespace, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

const pathOf = (points, closed) => `M${points.join(" ")}${closed ? "Z" : ""}`;
const degrees = (radians) => (radians * 180) / Math.PI;

function extent(points) {
  return points.reduce(
    ([x0, z0, x1, z1], [x, z]) => [Math.min(x0, x), Math.min(z0, z), Math.max(x1, x), Math.max(z1, z)],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

function pressureColour(share) {
  const along = Math.min(Math.max(share, 0), 1) * (PRESSURE_COLOURS.length - 1);
  const at = Math.min(Math.floor(along), PRESSURE_COLOURS.length - 2);
  const [low, high] = PRESSURE_COLOURS.slice(at, at + 2);
  return `rgb(${low.map((value, i) => Math.round(value + (high[i] - value) * (along - at)))})`;
}

// A bag keeps its girth, so squashing it makes two flats between half circles.
function bagPath(diameter, height) {
  const radius = Math.min(Math.max(height, 0.02 * diameter), diameter) / 2;
  const half = (Math.PI * (diameter - 2 * radius)) / 4;
  const arc = `A${radius},${radius} 0 0 1`;
  return `M${half},0${arc} ${half},${2 * radius}H${-half}${arc} ${-half},0Z`;
}

class Player {
  constructor(figure) {
    this.figure = figure;
    this.scene = JSON.parse(figure.querySelector("script").textContent);
    this.stage = figure.querySelector(".stage");
    this.slider = figure.querySelector("[type=range]");
    this.follow = figure.querySelector("[type=checkbox]");
    this.button = figure.querySelector("button");
    this.timer = null;

    const { frames, rated } = this.scene;
    this.peak = frames.reduce((most, { bags }) => Math.max(most, ...bags.map((bag) => bag[5])), 0);
    this.fullScale = rated ?? (this.peak || 1);
    this.reaches = frames.map((frame) => this.reach(frame));
    this.drawSite();
    this.drawKey();
    this.slider.addEventListener("input", () => this.show());
    this.slider.addEventListener("pointerdown", () => this.stop());
    this.follow.addEventListener("change", () => this.show());
    this.button.addEventListener("click", () => (this.timer ? this.stop() : this.play()));
    this.show();
  }

  // The box round the ship in one frame, in ground axes.
  reach({ pose: [x, z, pitch] }) {
    const { outline, fittings, facing } = this.scene;
    const [cos, sin] = [Math.cos(pitch), Math.sin(pitch)];
    const points = [...outline, ...fittings].flat();
    return extent(points.map(([u, v]) => [x + facing * (u * cos - v * sin), z + u * sin + v * cos]));
  }

  drawSite() {
    const { ground, bed, water, outline, fittings, gravity, colours } = this.scene;
    const site = add(this.stage, "g", { transform: "scale(1 -1)" });
    const sea = water === null ? null : [[-FAR_M, water], [FAR_M, water], [FAR_M, -FAR_M], [-FAR_M, -FAR_M]];
    this.sea = sea && add(site, "path", { d: pathOf(sea, true), fill: colours.water, stroke: colours.blue });
    for (const line of [bed, ground].filter((points) => points.length > 1)) {
      const below = [[line.at(-1)[0], -2 * FAR_M], [line[0][0], -2 * FAR_M]];
      add(site, "path", { d: pathOf([...line, ...below], true), fill: colours.ground });
      add(site, "path", { d: pathOf(line), fill: "none", stroke: colours.brown, "stroke-width": 1.5 });
    }
    this.ship = add(site, "g", { class: "ship" });
    for (const ring of fittings) {
      add(this.ship, "path", { d: pathOf(ring, true), fill: colours.orange, stroke: colours.brown });
    }
    add(this.ship, "path", {
      d: outline.map((ring) => pathOf(ring, true)).join(""),
      fill: "#b9c3ce", "fill-opacity": 0.6, "fill-rule": "evenodd", stroke: colours.ink, "stroke-width": 1.3,
    });
    if (gravity) {
      const [x0, , x1] = extent(outline.flat());
      const sign = add(this.ship, "g", { transform: `translate(${gravity}) scale(${(x1 - x0) / 130})` });
      add(sign, "path", { d: "M1,0A1,1 0 0 1-1,0A1,1 0 0 1 1,0", fill: "#fff", stroke: colours.ink });
      add(sign, "path", { d: "M0,0H1A1,1 0 0 1 0,1V-1A1,1 0 0 0-1,0Z", fill: colours.ink });
    }
    this.bags = add(site, "g", { class: "bags" });
    this.lettering = add(this.stage, "g", { fill: colours.ink, "text-anchor": "middle" });
  }

  drawKey() {
    if (!this.scene.frames.some(({ bags }) => bags.length)) return;
    const key = this.figure.querySelector(".key");
    const swatch = (attributes) => add(key, "i", attributes, key.namespaceURI);
    const ramp = PRESSURE_COLOURS.map((rgb) => `rgb(${rgb})`);
    key.append("Bag pressure: 0");
    swatch({ style: `background: linear-gradient(to right, ${ramp})` });
    key.append(`${this.fullScale.toFixed(0)} kPa`);
    if (this.scene.rated === null) return;
    swatch({ class: "over", style: `background: ${this.scene.colours.red}` });
    key.append("over the rating");
  }

  // The stage keeps its shape, whether it follows the ship or shows the whole run.
  aim(at) {
    const widest = Math.max(...this.reaches.map(([x0, , x1]) => x1 - x0));
    const tallest = Math.max(...this.reaches.map(([, z0, , z1]) => z1 - z0));
    const shape = Math.min(Math.max((tallest + 0.14 * widest) / (1.2 * widest), 0.24), 0.5);
    const corners = this.reaches.flatMap(([x0, z0, x1, z1]) => [[x0, z0], [x1, z1]]);
    const [x0, z0, x1, z1] = this.follow.checked ? this.reaches[at] : extent(corners);
    const [across, up] = this.follow.checked ? [1.2 * widest, tallest] : [1.06 * (x1 - x0), z1 - z0];
    const width = Math.max(across, (1.3 * up) / shape);
    const box = [(x0 + x1 - width) / 2, -(z0 + z1) / 2 - 0.42 * shape * width, width, shape * width];
    this.stage.setAttribute("viewBox", box.join(" "));
    return box;
  }

  show() {
    const at = Number(this.slider.value);
    const { pose: [x, z, pitch], phase, values, bags, tide } = this.scene.frames[at];
    this.sea?.setAttribute("transform", `translate(0 ${tide})`);
    const box = this.aim(at);
    const turn = `scale(${this.scene.facing} 1) rotate(${degrees(pitch)})`;
    this.ship.setAttribute("transform", `translate(${x} ${z}) ${turn}`);
    this.lettering.replaceChildren();
    this.drawBags(bags, box[2] / 95);
    this.drawScaleBar(box);
    this.figure.querySelector(".phase").textContent = phase;
    this.figure.querySelectorAll("output").forEach((output, i) => (output.textContent = values[i]));
  }

  drawBags(bags, size) {
    const { rated, colours } = this.scene;
    this.bags.replaceChildren();
    const written = [];
    // Highest pressures first, so that theirs are the figures shown where not all fit.
    for (const [number, x, z, diameter, height, pressure, slope] of [...bags].sort((a, b) => b[5] - a[5])) {
      const over = rated !== null && pressure > rated;
      const bag = add(this.bags, "path", {
        d: bagPath(diameter, height),
        transform: `translate(${x} ${z}) rotate(${degrees(slope)})`,
        fill: over ? colours.red : pressureColour(pressure / this.fullScale),
        stroke: colours.ink, "stroke-width": 0.6,
      });
      add(bag, "title", {}).textContent = `Bag ${number}: ${pressure.toFixed(1)} kPa`;
      if (written.every((other) => Math.abs(other - x) > 2.1 * size)) {
        written.push(x);
        this.write(pressure.toFixed(0), x, -z + 1.4 * size, size, over ? colours.red : colours.ink);
      }
    }
  }

  drawScaleBar([left, top, width]) {
    const size = width / 95;
    const length = [200, 100, 50, 20, 10, 5, 2].find((metres) => metres <= width / 6) ?? 1;
    const [x, y] = [left + 1.5 * size, top + 2.4 * size];
    const d = `M${x},${y - size / 2}V${y}h${length}v${-size / 2}`;
    add(this.lettering, "path", { d, fill: "none", stroke: this.scene.colours.ink });
    this.write(`${length} m`, x + length / 2, y - 0.4 * size, size, this.scene.colours.ink);
  }

  // Scaled down from a usual size, as browsers round very small fonts.
  write(text, x, y, size, fill) {
    const transform = `translate(${x} ${y}) scale(${size / 12})`;
    add(this.lettering, "text", { transform, "font-size": 12, fill }).textContent = text;
  }

  play() {
    const last = this.scene.frames.length - 1;
    if (Number(this.slider.value) === last) this.slider.value = 0;
    this.button.textContent = "Pause";
    this.timer = setInterval(() => {
      this.slider.stepUp();
      this.show();
      if (Number(this.slider.value) === last) this.stop();
    }, Math.min(PLAY_MS / (last + 1), 400));
  }

  stop() {
    clearInterval(this.timer);
    this.timer = null;
    this.button.textContent = "Play";
  }
}

for (const figure of document.querySelectorAll(".player")) new Player(figure);
