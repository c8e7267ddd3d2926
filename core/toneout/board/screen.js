// Holds the current view and reloads its data. A view is `{ title, load(), draw(data) }`.

const BETWEEN_READS_MS = 200;

export const screen = { view: null, data: null, failure: null, readAt: null, reading: false };
let wanted = false;

export function redraw() {
  dispatchEvent(new Event("redraw"));
}

export function show(view) {
  Object.assign(screen, { view, data: null, failure: null, readAt: null });
  redraw();
  refresh();
}

/** Reloads the view. Calls made during a read are combined into one more read. */
export async function refresh() {
  wanted = true;
  if (screen.reading) return;
  screen.reading = true;
  while (wanted && screen.view) {
    wanted = false;
    await read(screen.view);
    await new Promise((resolve) => setTimeout(resolve, BETWEEN_READS_MS));
  }
  screen.reading = false;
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
