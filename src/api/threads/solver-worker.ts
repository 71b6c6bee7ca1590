// The script of a solver's worker, in a browser or in Node. It performs one task after another.
import { toFailure } from "../../solver/threads/failure.js";
import { type Dispatch, Performer } from "./performer.js";
import type { Task } from "./tasks.js";
import { serve } from "./worker-scope.js";

/** A browser ends a worker at once only between turns. */
const PACE = { solutions: 256, milliseconds: 500 };

let performer: Performer;

const post = serve<Task | "resume", Dispatch>((request) => {
  if (request !== "resume") performer = new Performer(request, PACE, send);
  performer.resume();
});

/** An error would lose its class and its place on the way. */
function send({ messages, state, thrown }: Dispatch): void {
  post({
    state,
    messages: thrown ? [...messages, { type: "failed", failure: toFailure(thrown.error) }] : messages,
  });
}
