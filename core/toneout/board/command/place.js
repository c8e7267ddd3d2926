// Reads the place of a call: an address, a box, coordinates, or several of these.

const DEGREES = String.raw`([-+\u2212]?\d{1,3}\.\d+)°?`;
const COORDINATES = new RegExp(
  String.raw`(?<=^|[\s,(@])${DEGREES}(?: ?([ns]))?[\s,]+${DEGREES}(?: ?([ew]))?(?=$|[\s,)])`,
  "i",
);
// A box has a digit in it, which tells it from Box Elder Road.
const BOX = /(?<=^|[\s,])(?<!\bp\.? ?o\.? )box ?#?([a-z]?-?\d[\w-]*)(?=$|[\s,])/i;

/** What may stand between a call's type and its place. */
export const SEPARATOR = /^[\s)]*(?:[,:;@]|at(?=\s|$)|[-\u2013\u2014](?=\s))/i;

const tidy = (text) =>
  text
    .replace(/\(\s*\)/g, "")
    .replace(/\s+/g, " ")
    .replace(/( ?,)+/g, ",")
    .replace(/^[\s,)]+|[\s,@]+$/g, "");

function degrees(number, side) {
  const value = Number(number.replace("\u2212", "-"));
  return /[sw]/i.test(side ?? "") ? -Math.abs(value) : value;
}

/** `text` is all that follows the call's type. Returns the API's location. */
export function placeIn(text) {
  const given = text.replace(SEPARATOR, "").replace(SEPARATOR, "").replace(/\s+/g, " ");
  const position = COORDINATES.exec(given);
  const rest = given.replace(COORDINATES, "");
  const address = tidy(rest.replace(BOX, ""));
  return {
    address: /[\p{L}\d]/u.test(address) ? address : null,
    box: BOX.exec(rest)?.[1] ?? null,
    latitude: position && degrees(position[1], position[2]),
    longitude: position && degrees(position[3], position[4]),
  };
}

/** Whether the text can only be a place, and not more words of a call's type. */
export const beginsAPlace = (text) =>
  SEPARATOR.test(text) || /^[\s)]*($|[-+(\u2212]?\d|box ?#?\d)/i.test(text);

/** The line with another address in it. The comma ends the call's name. */
export const withAddress = (text, { rest, location }, address) =>
  `${text.slice(0, text.length - rest.length)}, ${placeInWords({ ...location, address })}`;

/** The place in words, or an empty string if there is none. */
export const placeInWords = ({ address, box, latitude, longitude }) =>
  [address, box && `box ${box}`, latitude !== null && `${latitude}, ${longitude}`]
    .filter(Boolean)
    .join(", ");
