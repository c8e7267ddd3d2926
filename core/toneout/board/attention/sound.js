// Makes the board's two sounds, and lets the user mute them.

import { h } from "../dom.js";
import { button } from "../parts.js";
import { redraw } from "../screen.js";

const STORED = "toneout.muted";
const VOLUME = 0.35;
const FADE_SECONDS = 0.01;
// Each note is [hertz, seconds]. Zero hertz is a rest.
const CHIME = [
  [660, 0.14],
  [880, 0.26],
];
const HIGH_LOW = [
  [1200, 0.2],
  [800, 0.2],
];
const MISSING = [...HIGH_LOW, ...HIGH_LOW, ...HIGH_LOW, ...HIGH_LOW, [0, 2.4]];
// A context that is allowed to play still takes a moment to start.
const STARTING_MS = 1_000;

let context = null;
let createdAt = null;
let missingTone = null;
let missingWanted = false;

const isMuted = () => localStorage.getItem(STORED) !== null;

function audio() {
  if (!context) {
    context = new AudioContext();
    createdAt = performance.now();
    context.onstatechange = changed;
  }
  return context;
}

const canPlay = () => !isMuted() && audio().state === "running";
const isBlocked = () => !isMuted() && !canPlay() && performance.now() - createdAt > STARTING_MS;

export const isSounding = () => missingTone !== null;

function play(notes, loop) {
  const rate = context.sampleRate;
  const samples = notes.flatMap(([hertz, seconds]) =>
    Array.from({ length: Math.round(seconds * rate) }, (_, index) => {
      const time = index / rate;
      const fade = Math.min(1, time / FADE_SECONDS, (seconds - time) / FADE_SECONDS);
      return VOLUME * fade * Math.sin(2 * Math.PI * hertz * time);
    }),
  );
  const buffer = context.createBuffer(1, samples.length, rate);
  buffer.copyToChannel(Float32Array.from(samples), 0);
  // The source loops by itself, because a background tab's timers are slowed.
  const source = new AudioBufferSourceNode(context, { buffer, loop });
  source.connect(context.destination);
  source.start();
  return source;
}

export function chime() {
  if (canPlay()) play(CHIME, false);
}

export function setMissingTone(wanted) {
  missingWanted = wanted;
  if (wanted && canPlay()) missingTone ??= play(MISSING, true);
  else {
    missingTone?.stop();
    missingTone = null;
  }
}

function changed() {
  setMissingTone(missingWanted);
  redraw();
}

function setMuted(muted) {
  if (muted) localStorage.setItem(STORED, "yes");
  else localStorage.removeItem(STORED);
  // The chime lets the user check the speaker's volume.
  if (!muted) audio().resume().then(chime);
  changed();
}

export function soundButton() {
  const blocked = isBlocked();
  const label = isMuted() ? "Sound off" : blocked ? "Allow sound" : "Sound on";
  const style = label === "Sound on" ? "sound" : "sound quiet";
  // One key for every label, so that the button keeps the focus.
  const control = button(label, () => setMuted(label === "Sound on"), { style });
  return Object.assign(control, { key: "sound" });
}

export const blockedNote = () =>
  isBlocked() &&
  h(
    "aside.callout.wait.blocked",
    { "aria-label": "Sound" },
    "The browser is blocking sound. Click, tap or press a key to allow it.",
  );

// Browsers allow sound only once the user has done something on the page.
for (const type of ["click", "keydown"]) {
  addEventListener(type, () => context && context.state !== "running" && context.resume());
}
// Another tab has muted or unmuted the device.
addEventListener("storage", ({ key }) => key === STORED && changed());
