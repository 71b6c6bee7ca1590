import type { Status } from "./types.js";

/**
 * An execution manager for a set of propagators (Lagerkvist and Schulte, algorithm 2). When a member wakes, the
 * engine hands it to `schedule` and queues the group's controller, an ordinary propagator that calls `propagate`.
 *
 * A member is handed over once, and not again until `Engine.run` has run it or `Engine.epoch` has changed.
 * A new epoch means that search has backtracked, and that whatever the group had queued is void.
 */
export interface Group {
  /** A propagator has joined. */
  admit(propagator: number): void;
  schedule(propagator: number): void;
  /** Runs the scheduled members, and those that they wake, through `Engine.run`. */
  propagate(): Status;
}

/** A group as the engine knows it. */
export type GroupId = number & { readonly brand: "GroupId" };

/** The engine's own queue. */
export const NO_GROUP = -1 as GroupId;
