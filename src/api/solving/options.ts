import { checkFunction, misuse, toCount, toInteger, toRecord } from "../checks.js";

const COMMON = ["signal", "timeLimit", "all", "seed", "threads", "explain", "onProgress"];
const MOST_THREADS = 256;

/** A misspelt option would otherwise change the answer without a word. */
export function checkOptions(given: unknown, ownNames: readonly string[]): void {
  const options = toRecord(given, "the options");
  const names = [...COMMON, ...ownNames];
  const stranger = Object.keys(options).find((name) => !names.includes(name));
  if (stranger !== undefined)
    throw new TypeError(`unknown option ${stranger}; there are ${names.join(", ")}`);
  const { signal, timeLimit = 0, seed = 0, threads = 1 } = options;
  if (signal !== undefined && !(signal as AbortSignal | null)?.throwIfAborted)
    throw misuse("signal", "an AbortSignal", signal);
  if (typeof timeLimit !== "number" || !(timeLimit >= 0))
    throw misuse("timeLimit", "a number of milliseconds", timeLimit);
  toInteger(seed, "seed");
  if (toCount(threads, "threads", 1) > MOST_THREADS)
    throw misuse("threads", `at most ${MOST_THREADS}`, threads);
  for (const name of ["onProgress", "onWarning"])
    if (options[name] !== undefined) checkFunction(options[name], name);
}
