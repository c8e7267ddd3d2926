// Tracks the server's clock, which an exercise can move, and formats it in a jurisdiction's zone.

const DAY_MS = 86_400_000;
const formats = new Map();
let ahead = 0;

export function setClock(serverTime) {
  ahead = Date.parse(serverTime) - Date.now();
}

export const now = () => Date.now() + ahead;

function partsOf(time, timeZone) {
  if (!formats.has(timeZone)) {
    const options = { year: "numeric", month: "short", day: "numeric", timeZoneName: "short" };
    const clock = { hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" };
    formats.set(timeZone, new Intl.DateTimeFormat("en-US", { ...options, ...clock, timeZone }));
  }
  const parts = formats.get(timeZone).formatToParts(new Date(time));
  return Object.fromEntries(parts.map(({ type, value }) => [type, value]));
}

/** Formats a time such as "14:05 PDT", with the date unless it is today in that zone. */
export function localTime(time, zone, { seconds = false, date = false } = {}) {
  const then = partsOf(time, zone);
  const today = partsOf(now(), zone);
  const dated = date || ["year", "month", "day"].some((part) => then[part] !== today[part]);
  const year = then.year === today.year ? "" : ` ${then.year}`;
  const day = dated ? `${then.month} ${then.day}${year}, ` : "";
  const clock = [then.hour, then.minute, ...(seconds ? [then.second] : [])].join(":");
  return `${day}${clock} ${then.timeZoneName}`;
}

/** Reads a `datetime-local` value in the given zone, whatever the browser's zone is. */
export function instantOf(typed, zone) {
  if (!typed) return null;
  const offsetAt = (time) => {
    const { year, month, day, hour, minute, second } = partsOf(time, zone);
    return Date.parse(`${month} ${day} ${year} ${hour}:${minute}:${second} UTC`) - time;
  };
  const wall = Date.parse(`${typed}Z`);
  const offsets = new Set([offsetAt(wall - DAY_MS), offsetAt(wall + DAY_MS)]);
  const fits = [...offsets].filter((offset) => offsetAt(wall - offset) === offset);
  if (fits.length === 1) return new Date(wall - fits[0]).toISOString();
  const fault = fits.length ? "happens twice" : "does not exist";
  throw new Error(`${typed.replace("T", " ")} ${fault} in ${zone}, because the clocks change.`);
}

/** The `datetime-local` value, with seconds, that `instantOf` reads as this time. */
export function typedOf(time, zone) {
  const { year, month, day, hour, minute, second } = partsOf(time, zone);
  const wall = new Date(`${month} ${day} ${year} ${hour}:${minute}:${second} UTC`);
  return wall.toISOString().slice(0, 19);
}

export function countdown(due) {
  const seconds = Math.max(0, Math.ceil((Date.parse(due) - now()) / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export function ago(time) {
  const minutes = Math.floor((now() - Date.parse(time)) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${minutes} min ago`;
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? `${hours} h ${minutes % 60} min ago` : `${Math.floor(hours / 24)} days ago`;
}
