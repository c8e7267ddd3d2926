// Which part of the world the map shows. A point is `[x, y]` in Mercator meters, with y to the south.

const RADIUS = 6_371_000;
const RADIANS = Math.PI / 180;
const METERS_A_MILE = 1609.344;
const EDGE = Math.PI * RADIUS;
/** In pixels to a meter. */
const [FARTHEST, NEAREST] = [0.00002, 2];
const NARROWEST_FIT = 1500;
const FIT_MARGIN = 45;

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export const project = ({ latitude, longitude }) => [
  RADIUS * longitude * RADIANS,
  -RADIUS * Math.asinh(Math.tan(clamp(latitude, -85, 85) * RADIANS)),
];

const unproject = ([x, y]) => ({
  latitude: Math.atan(Math.sinh(-y / RADIUS)) / RADIANS,
  longitude: clamp(x / RADIUS / RADIANS, -180, 180),
});

export class Camera {
  center = [0, 0];
  scale = 1;
  /** The canvas's, in CSS pixels. */
  size = [1, 1];

  onScreen = (point) => point.map((at, i) => (at - this.center[i]) * this.scale + this.size[i] / 2);
  inWorld = (pixel) => pixel.map((at, i) => (at - this.size[i] / 2) / this.scale + this.center[i]);

  get middle() {
    return unproject(this.center);
  }

  get milesAcross() {
    return ((this.size[0] / this.scale) * Math.cos(this.middle.latitude * RADIANS)) / METERS_A_MILE;
  }

  /** What is in view, and `margin` times its size on every side. */
  bounds(margin = 0) {
    const corner = (share) => unproject(this.inWorld(this.size.map((side) => side * share)));
    const [first, last] = [corner(-margin), corner(1 + margin)];
    return {
      south: last.latitude,
      west: first.longitude,
      north: first.latitude,
      east: last.longitude,
    };
  }

  fit(places) {
    const points = places.map(project);
    const spans = [0, 1].map((i) => points.map((point) => point[i]).sort((a, b) => a - b));
    this.center = spans.map((span) => (span[0] + span.at(-1)) / 2);
    const fits = (span, i) =>
      (this.size[i] - 2 * FIT_MARGIN) / Math.max(span.at(-1) - span[0], NARROWEST_FIT);
    this.scale = clamp(Math.min(...spans.map(fits)), FARTHEST, NEAREST);
  }

  /** Moves the view by so many pixels. */
  pan(pixels) {
    this.center = this.center.map((at, i) => clamp(at + pixels[i] / this.scale, -EDGE, EDGE));
  }

  /** What is under `pixel` stays there. */
  zoom(factor, pixel = this.size.map((side) => side / 2)) {
    const held = this.inWorld(pixel);
    this.scale = clamp(this.scale * factor, FARTHEST, NEAREST);
    this.pan(this.onScreen(held).map((at, i) => at - pixel[i]));
  }
}
