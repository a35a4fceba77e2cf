// Keeps a view fresh. The page polls instead of holding an event stream, because a browser has
// six connections for all its tabs, and a stream ends at a pause that someone else may undo.

/**
 * Runs `step` until `signal` aborts, never twice at once and not while the tab is hidden.
 * `step` resolves to the milliseconds to wait. Returns a function that runs it without waiting.
 */
export function poll(signal, step) {
  let timer;
  let turn = Promise.resolve();

  async function run() {
    clearTimeout(timer);
    if (signal.aborted) return;
    const wait = await step();
    timer = setTimeout(() => document.hidden || now(), wait);
  }

  const now = () => (turn = turn.then(run).catch(reportError));
  document.addEventListener("visibilitychange", () => document.hidden || now(), { signal });
  now();
  return now;
}
