// Holds the current view and reloads its data. A view is `{ title, load(), draw(data) }`, and
// may have `rereadSeconds` if what it shows changes without an event. Its `poll()`, if it has
// one, is called every few seconds while the tab is visible. When other jurisdictions come to
// run it is opened anew, unless its `staysOpen()` is true, which keeps what is being typed. Its
// `close()`, if it has one, is called when it is left.

const BETWEEN_READS_MS = 200;

export const screen = { view: null, data: null, failure: null, readAt: null };

export function redraw() {
  dispatchEvent(new Event("redraw"));
}

export function show(view) {
  screen.view?.close?.();
  Object.assign(screen, { view, data: null, failure: null, readAt: null });
  redraw();
  refresh();
}

/** Returns a function that calls `read`. Calls made during a read are combined into one more. */
export function coalesced(read) {
  let wanted = false;
  let reading = false;
  return async () => {
    wanted = true;
    if (reading) return;
    reading = true;
    try {
      while (wanted) {
        wanted = false;
        await read();
        await new Promise((resolve) => setTimeout(resolve, BETWEEN_READS_MS));
      }
    } finally {
      reading = false;
    }
  };
}

const reload = coalesced(() => screen.view && read(screen.view));

/** Reloads the view, and tells whatever else on the screen reads from the server. */
export function refresh() {
  dispatchEvent(new Event("refresh"));
  return reload();
}

async function read(view) {
  const readAt = performance.now();
  const outcome = await view.load().then(
    (data) => ({ data, readAt, failure: null }),
    (failure) => ({ failure }),
  );
  if (view !== screen.view) return;
  Object.assign(screen, outcome);
  redraw();
}
