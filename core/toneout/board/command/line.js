// Holds what is typed on the command line, and decides what Enter does.

import { moveUnit } from "../actions/cover.js";
import { distinct } from "../places/lookup.js";
import { redraw } from "../screen.js";
import { dispatched, session } from "../session.js";
import { mayBeMove, mayBecomeMove, moveOutlook } from "./moves.js";
import { callOutlook, formOutlook, statusOutlook } from "./outlook.js";
import { parse } from "./parse.js";
import { withAddress } from "./place.js";
import { adviceOn, assignmentsOnCalls, movableUnits, reader } from "./reads.js";
import { formAddress, needOf, sendCall, sendStatuses } from "./send.js";

// A warning that has been up for less than this has not been read, whatever key comes next.
const READING_MS = 700;
const NOT_SENT = {
  changed: "Not sent, because the line changed before its preview came.",
  unread: "Not sent yet. Read this first.",
  unseen: "Not sent yet, because Enter came before the preview.",
  unpicked: "Not sent. Pick from the list first.",
  noPlace: "Not sent, because crews would not know where to go. Add a place.",
  refused: "Not sent.",
};

/**
 * `held` is an Enter that waits for the server, with the id of the reading that was on the screen.
 * `notice` says why an Enter sent nothing.
 */
export const line = { text: "", focused: false, picked: null, held: null, notice: null };
/** What the preview shows and since when. It is `shifted` if it changed with no key pressed. */
let shown = {};
/** An Enter sent nothing, so the user's next command may be typed onto the end of this one. */
let balked = false;
/** The latest list names the units at once. Nothing is sent until a fresh one agrees with it. */
let assignments = [];
let roster = [];
/** The id of the selected address. The reading that was picked stays picked beside it. */
let pickedAddress = null;
let statusesUnderWay = 0;
let parsed = {};

const units = reader(
  () => (line.focused || line.text !== "") && !statusesUnderWay,
  assignmentsOnCalls,
  () => {
    assignments = units.get()?.value ?? assignments;
    advice.read();
    update();
  },
);
const movable = reader(
  () => mayBecomeMove(line.text) && !statusesUnderWay,
  movableUnits,
  () => {
    roster = movable.get()?.value ?? roster;
    advice.read();
    update();
  },
);
const advice = reader(
  () => {
    const { reading } = parsedChoices();
    return reading?.entry && !reading.entry.lacks ? needOf(reading) : null;
  },
  adviceOn,
  update,
);

/** The readings and completions on offer, and the one reading that Enter is about. */
export function choices() {
  const current = parsedChoices();
  const { reading, options } = current;
  const found = reading?.entry && advice.get()?.value?.found;
  if (!found) return current;
  const addresses = distinct([...found.completions, ...found.suggestions]).map((offer) => ({
    id: `address ${offer.address}`,
    label: offer.address,
    hint: offer.hint,
    text: withAddress(line.text, reading, offer.address),
    isAddress: true,
  }));
  const active = addresses.find(({ id }) => id === pickedAddress) ?? current.active;
  return { ...current, options: [...options, ...addresses], active };
}

function parsedChoices() {
  if (!session.viewer) return { options: [] };
  const { jurisdictions } = session;
  const inputs = [line.text, jurisdictions, assignments, roster];
  if (inputs.some((input, index) => input !== parsed.inputs?.[index])) {
    const context = { jurisdictions, plans: dispatched(), assignments, roster };
    parsed = { inputs, ...parse(line.text, context) };
  }
  const { readings, completions, problem } = parsed;
  const sole = readings.length === 1 && !readings[0].doubtful ? readings[0] : null;
  const options = [...(sole ? [] : readings), ...completions];
  // A pick lasts only while the choice is the same one.
  const offer = options.map(({ id }) => id).join("\n");
  const active = line.picked?.offer === offer && options.find(({ id }) => id === line.picked.id);
  const reading = active ? readings.find((each) => each === active) : sole;
  return { options, offer, active, reading, problem, mustPick: !sole && readings.length > 0 };
}

/** Adds the reading's `outlook`, or says that it is `waiting` or that a read met a `failure`. */
export function prospect() {
  const current = choices();
  const { reading } = current;
  if (reading?.entry?.lacks) return { ...current, outlook: formOutlook(reading) };
  // What reads as a call may turn out to be a move-up.
  if (mayBeMove(line.text) && !movable.get()) return { ...current, waiting: true };
  const isMove = reading ? reading.move : mayBeMove(line.text);
  const answer = (reading?.entry ? advice : isMove ? movable : units).get();
  if (!answer || answer.failure) return { ...current, waiting: !answer, failure: answer?.failure };
  if (!reading) return current;
  const outlookOf = reading.entry ? callOutlook : isMove ? moveOutlook : statusOutlook;
  return { ...current, outlook: outlookOf(reading, answer.value) };
}

export const isOpen = () => Boolean(line.text.trim() && (line.focused || line.held || line.notice));

/** Whether the preview has been up for as long as it needs to be. */
export const isRead = ({ outlook }) =>
  !(outlook.warnings.length || outlook.noPlace || shown.shifted || balked) || shown.long;

/** Draws the preview, and only then lets an Enter that was waiting for it go on. */
function update() {
  const { reading, outlook, waiting } = prospect();
  const typed = JSON.stringify([line.text, line.picked?.id]);
  const about = isOpen() && outlook ? JSON.stringify([typed, reading.id, outlook.warnings]) : null;
  if (about !== shown.about) {
    const shifted = Boolean(shown.typed === typed && (shown.about || shown.shifted));
    const mine = (shown = { about, typed, shifted, long: false });
    setTimeout(() => {
      mine.long = true;
      redraw();
    }, READING_MS);
  }
  redraw();
  if (line.held && !waiting) decide();
}

export function type(text) {
  const overtyped = text && (line.held || line.notice === NOT_SENT.changed);
  balked = Boolean(text && (balked || line.held));
  Object.assign(line, { text, held: null, notice: overtyped ? NOT_SENT.changed : null });
  if (!text) line.picked = null;
  pickedAddress = null;
  // An answer from before may be minutes old, even if it is to the same question.
  advice.forget();
  advice.read();
  if (!units.get()?.value) units.read();
  if (!mayBecomeMove(text)) movable.forget();
  else if (!movable.get()?.value) movable.read();
  update();
}

export function setFocused(focused) {
  line.focused = focused;
  if (focused) reread();
  else if (!line.held) line.notice = null;
  update();
}

function reread() {
  for (const each of [units, movable, advice]) {
    each.forget();
    each.read();
  }
}

export function pick(option) {
  pickedAddress = option.isAddress ? option.id : null;
  if (!option.isAddress) line.picked = { id: option.id, offer: choices().offer };
  Object.assign(line, { held: null, notice: null });
  balked = false;
  advice.read();
  update();
}

export function complete({ text, isAddress }) {
  if (!isAddress) line.picked = null;
  type(text);
}

export function enter() {
  if (!line.text.trim()) return;
  const { active, reading, failure } = prospect();
  if (active?.text) return complete(active);
  if (failure) reread();
  Object.assign(line, { held: { id: reading?.id }, notice: null });
  update();
}

function decide() {
  const current = prospect();
  const { reading, outlook } = current;
  line.notice = reasonNotToSend(current);
  line.held = null;
  if (line.notice) balked = true;
  else if (outlook.toForm) openForm(reading);
  else send(reading);
  redraw();
}

function reasonNotToSend(current) {
  const { reading, outlook, options } = current;
  if (!outlook) return options.length && !reading ? NOT_SENT.unpicked : NOT_SENT.refused;
  if (outlook.toForm) return null;
  if (outlook.refusals.length) return NOT_SENT.refused;
  if (outlook.noPlace) return NOT_SENT.noPlace;
  if (reading.id !== line.held.id) return NOT_SENT.unseen;
  return isRead(current) ? null : NOT_SENT.unread;
}

/** The line is emptied at once, so a second Enter finds nothing, and the next command can start. */
export async function send(reading) {
  const { text } = line;
  // The next status waits for these, so that a unit's statuses arrive in order.
  if (!reading.entry) statusesUnderWay += 1;
  type("");
  if (reading.entry) return sendCall(reading, (made) => settle(text, made));
  await (reading.move ? moveUnit(reading.move.unit, reading.move.station) : sendStatuses(reading));
  statusesUnderWay -= 1;
  reread();
}

/** A call that was not made goes back on the line, until it is made some other way. */
function settle(text, made) {
  if (line.text === (made ? text : "")) type(made ? "" : text);
  if (!made) balked = line.text !== "";
  // What was read before this call knows nothing of its units, or of its address.
  reread();
  update();
}

export function openForm(call) {
  type("");
  document.activeElement.blur();
  location.hash = formAddress(call);
}

export function forgetLine() {
  Object.assign(line, { text: "", focused: false, picked: null, held: null, notice: null });
  [assignments, roster, balked] = [[], [], false];
  reread();
}

addEventListener("refresh", () => {
  units.read();
  movable.read();
  advice.read();
});
