import type { Steps } from "./context.js";

/** One way of making progress in free search, taken in short turns that begin and end at the root. */
export interface Tactic {
  /** Its claim on the effort while it is not succeeding, relative to other tactics. 0 when it has nothing to do. */
  readonly share: number;
  turn(): Steps;
}
