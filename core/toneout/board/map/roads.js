// Reads and paints a jurisdiction's roads. The whole map's major roads are kept, and the minor ones
// are read for the part in view.

import { query } from "../api.js";
import { ROAD_LINES } from "../queries.js";
import { coalesced } from "../screen.js";
import { project } from "./camera.js";

const WIDTHS = { motorway: 4, trunk: 3.5, primary: 3, secondary: 2.25, tertiary: 1.75 };
const MARGIN = 0.35;
/** Zooming in by more than this calls for finer lines. */
const ENLARGEMENT = 1.5;
const MOST_NAMES = 40;

const contains = (outer, inner) =>
  outer.south <= inner.south &&
  outer.west <= inner.west &&
  outer.north >= inner.north &&
  outer.east >= inner.east;

async function readSheet(key, within) {
  const { roadLines } = await query(ROAD_LINES, { key, within });
  const lines = roadLines.map(({ roadClass, name, path }) => {
    const pointAt = (_, n) => project({ latitude: path[2 * n], longitude: path[2 * n + 1] });
    return { roadClass, name, points: Array.from({ length: path.length / 2 }, pointAt) };
  });
  // A canvas keeps a path in single precision, so its points are measured from one of their own.
  const origin = lines[0]?.points[0] ?? [0, 0];
  const paths = new Map();
  for (const { roadClass, points } of lines) {
    if (!paths.has(roadClass)) paths.set(roadClass, new Path2D());
    const path = paths.get(roadClass);
    points.forEach(([x, y], n) => path[n ? "lineTo" : "moveTo"](x - origin[0], y - origin[1]));
  }
  return { origin, paths, named: lines.filter(({ name }) => name) };
}

/** Calls `changed` after each read. One that failed is in `failure`, until `read` succeeds. */
export function roadsOf(key, roadBounds, camera, changed) {
  let whole, part;

  function needsPart() {
    if (contains(camera.bounds(), roadBounds)) return false;
    return !(part && contains(part.within, camera.bounds()) && camera.scale < part.finest);
  }

  async function read() {
    if (whole && !needsPart() && !roads.failure) return;
    try {
      if (!whole) {
        whole = await readSheet(key, null);
        changed();
      }
      if (needsPart()) {
        const [within, finest] = [camera.bounds(MARGIN), camera.scale * ENLARGEMENT];
        part = { ...(await readSheet(key, within)), within, finest };
      }
      roads.failure = null;
    } catch (error) {
      roads.failure = error;
    }
    changed();
  }

  /** The finer lines alone where they fill the view, and otherwise both. */
  function sheets() {
    if (part && contains(part.within, camera.bounds())) return [part];
    return [whole, part].filter(Boolean);
  }

  function paintLines(pen, color) {
    for (const { origin, paths } of sheets()) {
      pen.save();
      pen.translate(...camera.onScreen(origin));
      pen.scale(camera.scale, camera.scale);
      for (const [roadClass, path] of [...paths].reverse()) {
        pen.lineWidth = (WIDTHS[roadClass] ?? 1) / camera.scale;
        pen.strokeStyle = color(WIDTHS[roadClass] > 2 ? "road" : "lane");
        pen.stroke(path);
      }
      pen.restore();
    }
  }

  /** Writes each name once, along a straight stretch for which `claim(box)` finds room. */
  function paintNames(pen, write, claim) {
    const written = new Set();
    for (const { name, points } of sheets().at(-1)?.named ?? []) {
      if (written.size === MOST_NAMES) return;
      if (written.has(name) || points.length < 2) continue;
      const width = pen.measureText(name).width;
      for (const [from, to] of stretches(points, width / camera.scale)) {
        const [[x0, y0], [x1, y1]] = [from, to].map(camera.onScreen);
        const [x, y, angle] = [(x0 + x1) / 2, (y0 + y1) / 2, Math.atan((y1 - y0) / (x1 - x0))];
        const [w, h] = [Math.cos(angle), Math.sin(angle)].map((s) => Math.abs(s) * width + 12);
        if (!claim([x - w / 2, y - h / 2, w, h])) continue;
        pen.save();
        pen.translate(x, y);
        pen.rotate(angle);
        write(name, -width / 2, 0, "muted");
        pen.restore();
        written.add(name);
        break;
      }
    }
  }

  const roads = { failure: null, read: coalesced(read), paintLines, paintNames };
  return roads;
}

/** Pairs of points at least `length` apart, between which the line is nearly straight. */
function* stretches(points, length) {
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  let [start, along] = [points[0], 0];
  for (let n = 1; n < points.length; n += 1) {
    along += apart(points[n - 1], points[n]);
    if (along < length) continue;
    if (apart(start, points[n]) > 0.97 * along) yield [start, points[n]];
    [start, along] = [points[n], 0];
  }
}
