// The map itself: a canvas with its buttons, its key and its credit.

import { h } from "../dom.js";
import { badge, button, hashFor, joined } from "../parts.js";
import { redraw } from "../screen.js";
import { Camera } from "./camera.js";
import { ZOOM_STEP, gestures } from "./gestures.js";
import { isPlaced } from "./marks.js";
import { paint } from "./paint.js";
import { roadsOf } from "./roads.js";

const SETTLE_MS = 150;
const light = matchMedia("(prefers-color-scheme: light)");
const element = () => document.querySelector("canvas.map");

/** One jurisdiction's. It keeps its place as the data changes. */
export function mapOf(key) {
  const camera = new Camera();
  let marks, roads, roadsFrom, corners, incidentAt, painted, timer, settling, frame;
  /** The places to bring into view, once the canvas has a size. Undefined stands for all. */
  let wanted;
  let hasPlace = false;

  function repaint() {
    frame = null;
    const canvas = element();
    if (canvas?.dataset.key !== key) return;
    camera.size = [canvas.clientWidth, canvas.clientHeight];
    if (wanted || !hasPlace) {
      // A far-off call, such as one that a unit is lent to, must not shrink the county to a dot.
      const own = [...corners, ...marks.stations];
      camera.fit(wanted ?? (own.length ? own : [...marks.units, ...marks.incidents]));
      [wanted, hasPlace] = [undefined, true];
      redraw();
    }
    const state = JSON.stringify([camera, marks, light.matches, devicePixelRatio]);
    if (painted?.state === state && painted.canvas === canvas) return;
    incidentAt = paint(canvas, camera, roads, marks);
    painted = { state, canvas };
    clearTimeout(timer);
    if (!roads?.failure) timer = setTimeout(() => roads?.read(), SETTLE_MS);
  }

  const paintSoon = () => (frame ??= requestAnimationFrame(repaint));

  function moved() {
    paintSoon();
    clearTimeout(settling);
    settling = setTimeout(redraw, SETTLE_MS);
  }

  function fit() {
    hasPlace = false;
    paintSoon();
  }

  function tapped(pixel) {
    const [request] = incidentAt?.(pixel)?.requests ?? [];
    if (request) location.hash = hashFor("request", { id: request.id });
  }

  const handlers = gestures(camera, { moved, tapped, fit });

  function follow({ layers, roadBounds }) {
    const from = roadBounds && layers.find(({ kind }) => kind === "roads").importedAt;
    if (from === roadsFrom) return;
    const changed = () => {
      painted = null;
      redraw();
    };
    [roadsFrom, painted] = [from, null];
    roads = from && roadsOf(key, roadBounds, camera, changed);
    const { south, west, north, east } = roadBounds ?? {};
    const ends = [
      { latitude: south, longitude: west },
      { latitude: north, longitude: east },
    ];
    corners = from ? ends : [];
  }

  function draw(countyMap, all) {
    follow(countyMap);
    const placed = Object.entries(all).map(([sort, list]) => [sort, list.filter(isPlaced)]);
    marks = Object.fromEntries(placed);
    if (!roads && placed.every(([, list]) => !list.length)) {
      return h("p.empty", "There is nothing to draw: no roads, and nothing that has a position.");
    }
    paintSoon();
    const zoom = (label, text, factor) => {
      function onclick() {
        camera.zoom(factor);
        moved();
      }
      return h("button", { type: "button", "aria-label": label, onclick }, text);
    };
    const credits = new Set(countyMap.layers.map(({ credit }) => credit));
    return [
      h(
        "div.sheet",
        h("canvas.map", {
          key,
          "data-key": key,
          tabindex: 0,
          role: "application",
          "aria-label": "Map. The arrow keys move it, plus and minus zoom, and Home shows it all.",
          ...handlers,
        }),
        h("p.credit", roads ? joined(...credits) : joined("No roads are loaded", ...credits)),
      ),
      roads?.failure &&
        h(
          "div.callout.bad",
          h("p", h("strong", "Some roads could not be read. "), roads.failure.message),
          h("div", button("Try again", roads.read)),
        ),
      h(
        "div.spread",
        h(
          "div.buttons.zoom",
          zoom("Zoom in", "+", ZOOM_STEP),
          zoom("Zoom out", "−", 1 / ZOOM_STEP),
          button("Show all", fit),
          hasPlace && h("small", whereabouts()),
        ),
        legend(),
      ),
    ];
  }

  function whereabouts() {
    const { latitude, longitude } = camera.middle;
    const across = camera.milesAcross.toFixed(camera.milesAcross < 10 ? 2 : 0);
    return `${across} mi across, around ${latitude.toFixed(4)}, ${longitude.toFixed(4)}`;
  }

  function show(place) {
    wanted = [place];
    paintSoon();
    element()?.scrollIntoView({ block: "nearest" });
  }

  return { draw, show };
}

const legend = () =>
  h(
    "ul.chips",
    { "aria-label": "Key" },
    [
      ["Available", "good"],
      ["Paged", "wait"],
      ["On a call", "busy"],
      ["Not reached", "bad"],
      ["Not available", "off"],
    ].map(([text, tone]) => h("li", badge(null, text, tone))),
    h("li.tag.thin", "Not covered"),
  );
