// Why there is no solution. Each of these gives the best answer so far if it is stopped.
import { keepingAlive } from "../threads/spawn.js";
import { TaskThread } from "../threads/task-thread.js";
import type { Message, Source, Task } from "../threads/tasks.js";
import type { Explanation, Rule } from "../types/solving.js";
import { errorOf } from "./errors.js";

function perform(task: Task, stop: AbortSignal, listen: (message: Message) => void): Promise<void> {
  if (stop.aborted) return Promise.resolve();
  const ended = new Promise<void>((resolve, reject) => {
    const thread = new TaskThread(task, (message) => {
      if (message.type === "exited") resolve();
      else if (message.type === "failed") reject(thread.thrown?.error ?? errorOf(message.failure));
      else listen(message);
    });
    stop.addEventListener("abort", () => (thread.stop(), resolve()));
  });
  return keepingAlive(ended);
}

/** The last constraints of `source` stand for `causes`, which are known to clash. */
export async function clashAmong<Cause>(
  causes: readonly Cause[],
  source: Source,
  seed: number,
  stop: AbortSignal,
): Promise<Explanation<Cause>> {
  let best = { clash: causes, isMinimal: false };
  await perform({ type: "clash", source, count: causes.length, seed }, stop, (message) => {
    if (message.type === "clash")
      best = { clash: message.clash.map((i) => causes[i]), isMinimal: message.isMinimal };
  });
  return best;
}

/** Undefined if it is stopped before it has found any clash, or the model has continuous variables. */
export async function clashOfRules(
  source: Source,
  seed: number,
  stop: AbortSignal,
): Promise<Explanation<Rule> | undefined> {
  let best: Explanation<Rule> | undefined;
  await perform({ type: "explain", source, seed }, stop, (message) => {
    if (message.type !== "explanation") return;
    const { clash, minimal } = message.explanation;
    best = { clash, isMinimal: minimal === "iterations" };
  });
  return best;
}
