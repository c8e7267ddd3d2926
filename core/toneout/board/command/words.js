// Splits typed text into words, and matches them against the words of a name.

const FILLERS = new Set(["a", "at", "in", "or", "the", "with"]);
export const CONNECTORS = new Set(["with", "w"]);
const SHORTEST_ABBREVIATION = 3;
const SHORTEST_TYPO = 4;

/** Runs of letters and runs of digits, so that `E-2`, `e 2` and `e2` are the same two words. */
export const wordsIn = (text) =>
  [...text.matchAll(/\p{L}+|\d+/gu)].map(({ 0: word, index }) => ({
    word: word.toLowerCase(),
    end: index + word.length,
  }));

export const wordsOf = (text) => wordsIn(text).map(({ word }) => word);
export const isNumber = (word) => /^\d/.test(word);

/** Whether one letter is added, dropped or changed, or two are swapped. */
export function isTypoOf(typed, word) {
  if (isNumber(word) || Math.max(typed.length, word.length) < SHORTEST_TYPO) return false;
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same += 1;
  const [a, b] = [typed.slice(same), word.slice(same)];
  const swapped = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return a !== b && (swapped || a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1));
}

/** Each way in which one typed word can stand for the name's words from `at` on. */
function* senses(typed, name, at, unfinished) {
  const word = name[at];
  const mayShorten = unfinished || (typed.length >= SHORTEST_ABBREVIATION && !isNumber(word));
  if (typed === word) yield { count: 1 };
  else if (mayShorten && word.startsWith(typed)) yield { count: 1, shortened: true };
  else if (isTypoOf(typed, word)) yield { count: 1, shortened: true, typo: true };
  const initials = name.slice(at, at + typed.length).map((each) => each[0]);
  if (typed.length > 1 && !isNumber(typed) && initials.join("") === typed) {
    yield { count: typed.length, shortened: true };
  }
}

/**
 * Every way in which the first typed words can stand for a name, whose words keep their order.
 * `used` counts the typed words. `whole` leaves out no word of the name, and `exact` shortens none.
 * With `completing`, the last typed word may be cut anywhere.
 */
export function matches(typed, name, { completing = false } = {}) {
  const found = [];
  function extend(used, next, soFar) {
    if (used === typed.length) return;
    const word = typed[used];
    const unfinished = completing && used === typed.length - 1;
    if (used && CONNECTORS.has(word)) extend(used + 1, next, { ...soFar, shortened: true });
    for (let at = next; at < name.length; at += 1) {
      // A number out of place is a house number, unless a house number comes after it.
      const strayNumber = isNumber(word) && (!used || !isNumber(typed[used + 1] ?? "0"));
      if (strayNumber && (at > next || !used)) break;
      for (const { count, ...sense } of senses(word, name, at, unfinished)) {
        const state = { ...soFar, ...sense, skipped: soFar.skipped || at > next };
        const whole = !state.skipped && at + count === name.length;
        const exact = whole && !state.shortened;
        if (whole || unfinished || !FILLERS.has(word)) {
          found.push({ used: used + 1, whole, exact, typo: Boolean(state.typo) });
        }
        extend(used + 1, at + count, state);
      }
    }
  }
  extend(0, 0, {});
  return found;
}
