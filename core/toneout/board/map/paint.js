// Paints the map. A mark has a `latitude`, a `longitude`, a `label` and a `tone`.

import { project } from "./camera.js";

/** As in the badges, so that a status never shows by its color alone. */
const SHAPES = {
  good: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
  busy: "M-.9-1L1 0-.9 1z",
  wait: "M0-1.2L1.2 0 0 1.2-1.2 0z",
  bad: "M0-1L1.1 1H-1.1z",
  off: "M-1-.35H1V.35H-1z",
  station: "M0-1.2L1.1-.2V1H-1.1V-.2z",
  incident: "M0 0L-.85-1.5A1 1 0 1 1 .85-1.5z",
};
const [NAMES_IN_A_ROW, SHAPES_IN_A_ROW] = [3, 5];

const overlap = (a, b) =>
  a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];

/** Returns a function that finds the incident at a pixel. */
export function paint(canvas, camera, roads, { incidents, stations, units }) {
  const [width, height] = camera.size;
  const style = getComputedStyle(canvas);
  const color = (name) => style.getPropertyValue(`--${name === "off" ? "muted" : name}`);
  const em = parseFloat(style.fontSize);
  const line = 1.3 * em;
  [canvas.width, canvas.height] = camera.size.map((side) => Math.round(side * devicePixelRatio));
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { lineJoin: "round", lineCap: "round", textBaseline: "middle" });
  pen.font = `600 ${em}px ${style.fontFamily}`;
  const taken = [];

  function claim(box, own) {
    const [x, y, w, h] = box;
    const fits = x >= 0 && y >= 0 && x + w <= width && y + h <= height;
    const isFree = fits && !taken.some((other) => other !== own && overlap(box, other));
    if (isFree) taken.push(box);
    return isFree;
  }

  function write(text, x, y, tone) {
    Object.assign(pen, { lineWidth: 4, strokeStyle: color("panel"), fillStyle: color(tone) });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }

  function stamp(shape, [x, y], size, tone) {
    const path = new Path2D(SHAPES[shape]);
    pen.save();
    pen.translate(x, y);
    pen.scale(size, size);
    Object.assign(pen, {
      lineWidth: 3 / size,
      strokeStyle: color("panel"),
      fillStyle: color(tone),
    });
    pen.stroke(path);
    pen.fill(path);
    pen.restore();
  }

  /** On the first side of the mark that has room. With none, the list still has it. */
  function name({ label, pixel: [x, y] }, tone, rise = 0) {
    const w = pen.measureText(label).width;
    const sides = [
      [x + em, y - rise],
      [x - em - w, y - rise],
      [x - w / 2, y - rise - 1.5 * em],
    ];
    const side = sides.find(([left, middle]) => claim([left, middle - line / 2, w, line]));
    if (side) write(label, ...side, tone);
  }

  /** The box under a place that holds its units, in a grid of cells. */
  function gridOf(all, most, step, down) {
    const [[x, y], across] = [all[0].pixel, Math.min(all.length, most)];
    const [w, h] = [across * step, Math.ceil(all.length / across) * down];
    const box = [Math.max(0, Math.min(x - w / 2, width - w)), y + 0.8 * em, w, h];
    const cell = (n) => [
      box[0] + (n % across) * step + em / 2,
      box[1] + (Math.floor(n / across) + 0.5) * down,
    ];
    return { box, cell };
  }

  /** Units lose their call signs where those do not fit. The `bare` grid has its room already. */
  function group({ all, bare }) {
    const longest = Math.max(...all.map(({ label }) => pen.measureText(label).width));
    const named = gridOf(all, NAMES_IN_A_ROW, longest + 1.3 * em, line);
    const grid = claim(named.box, bare.box) ? named : bare;
    all.forEach(({ label, tone }, n) => {
      const [x, y] = grid.cell(n);
      stamp(tone, [x, y], 0.35 * em, tone);
      if (grid === named) write(label, x + 0.55 * em, y, tone);
    });
  }

  function halo([x, y]) {
    pen.save();
    pen.beginPath();
    pen.arc(x, y, 3.2 * em, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: color("bad"), strokeStyle: color("bad"), lineWidth: 2 });
    pen.setLineDash([6, 6]);
    pen.stroke();
    pen.globalAlpha = 0.18;
    pen.fill();
    pen.restore();
  }

  const inView = (marks) =>
    marks
      .map((mark) => ({ ...mark, pixel: camera.onScreen(project(mark)) }))
      .filter(({ pixel: [x, y] }) => x >= 0 && y >= 0 && x <= width && y <= height);
  const [calls, houses, rigs] = [incidents, stations, units].map(inView);
  const pinBox = ({ pixel: [x, y] }) => [x - 0.8 * em, y - 2.2 * em, 1.6 * em, 2.2 * em];
  const houseBox = ({ pixel: [x, y] }) => [x - 0.6 * em, y - 0.6 * em, 1.2 * em, 1.2 * em];

  roads?.paintLines(pen, color);
  const places = Map.groupBy(rigs, ({ pixel }) => pixel.map((at) => Math.round(at / em)).join());
  const groups = [...places.values()].map((all) => ({
    all,
    bare: gridOf(all, SHAPES_IN_A_ROW, em, em),
  }));
  taken.push(...calls.map(pinBox), ...houses.map(houseBox), ...groups.map(({ bare }) => bare.box));
  // A dot marks the very spot of units that are away from any station.
  for (const { all } of groups) stamp("good", all[0].pixel, 0.25 * em, "text");
  const thin = houses.filter(({ tone }) => tone === "bad");
  for (const { pixel } of thin) halo(pixel);
  for (const { pixel, tone } of houses) stamp("station", pixel, 0.55 * em, tone);
  // Whatever is written first gets the room.
  for (const call of calls) name(call, "text", 1.4 * em);
  for (const house of thin) name(house, "bad");
  groups.forEach(group);
  for (const house of houses) if (house.tone !== "bad") name(house, "text");
  pen.font = `${0.9 * em}px ${style.fontFamily}`;
  roads?.paintNames(pen, write, claim);
  for (const { pixel, tone } of calls) stamp("incident", pixel, 0.7 * em, tone);

  return ([x, y]) => calls.findLast((call) => overlap(pinBox(call), [x - 8, y - 8, 16, 16]));
}
