/** The longest delay that a timer accepts: about 25 days. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Like an "abort" listener, but also runs when the signal has aborted already. */
export function whenAborted(signal: AbortSignal, action: () => void): void {
  if (signal.aborted) action();
  else signal.addEventListener("abort", action, { once: true });
}

/** Aborts with `interruption`, or `timeLimit` milliseconds after the process started. 0 sets no limit, and a negative one has passed. */
export function withTimeLimit(interruption: AbortSignal, timeLimit = 0): AbortSignal {
  if (timeLimit === 0) return interruption;
  const controller = new AbortController();
  function wait(): void {
    const remaining = timeLimit - performance.now();
    if (remaining > 0) setTimeout(wait, Math.min(remaining, LONGEST_DELAY));
    else controller.abort();
  }
  whenAborted(interruption, () => controller.abort());
  wait();
  return controller.signal;
}
