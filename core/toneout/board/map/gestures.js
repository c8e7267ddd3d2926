// Pans and zooms a camera by mouse, touch and keyboard.

export const ZOOM_STEP = 1.6;
const KEY_PIXELS = 80;
const TAP_PIXELS = 6;
const WHEEL_PIXELS_TO_DOUBLE = 300;
const PIXELS_A_LINE = 33;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

function pixelOf(event) {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Returns a canvas's event handlers. They call `moved()`, `tapped(pixel)` and `fit()`. */
export function gestures(camera, { moved, tapped, fit }) {
  const pointers = new Map();
  let tap = null;

  function grip() {
    const [first, second = first] = pointers.values();
    return { middle: first.map((at, i) => (at + second[i]) / 2), spread: apart(first, second) };
  }

  return {
    onpointerdown(event) {
      if (event.button) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, pixelOf(event));
      tap = pointers.size === 1 ? pixelOf(event) : null;
    },
    onpointermove(event) {
      if (!pointers.has(event.pointerId)) return;
      if (tap && apart(tap, pixelOf(event)) < TAP_PIXELS) return;
      tap = null;
      const before = grip();
      pointers.set(event.pointerId, pixelOf(event));
      const after = grip();
      camera.pan(before.middle.map((at, i) => at - after.middle[i]));
      if (before.spread && after.spread) camera.zoom(after.spread / before.spread, after.middle);
      moved();
    },
    onpointerup(event) {
      if (pointers.delete(event.pointerId) && tap) tapped(tap);
    },
    onpointercancel: (event) => void pointers.delete(event.pointerId),
    ondblclick(event) {
      camera.zoom(ZOOM_STEP, pixelOf(event));
      moved();
    },
    onwheel(event) {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? PIXELS_A_LINE : 1);
      camera.zoom(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), pixelOf(event));
      moved();
    },
    onkeydown(event) {
      const { key } = event;
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (!(ARROWS[key] || ZOOMS[key] || key === "Home")) return;
      event.preventDefault();
      if (key === "Home") return fit();
      if (ARROWS[key]) camera.pan(ARROWS[key].map((step) => step * KEY_PIXELS));
      else camera.zoom(ZOOMS[key]);
      moved();
    },
  };
}
