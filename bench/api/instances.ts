// Larger data for the programs of docs/examples, by the names of their constants.
import { indices } from "../../src/kernel/arrays.js";
import type { Random } from "../../src/kernel/random.js";

export type Data = Readonly<Record<string, unknown>>;

function shuffled(random: Random, count: number): number[] {
  const keys = indices(count).map(() => random.below(1 << 30));
  return indices(count).sort((a, b) => keys[a] - keys[b]);
}

export const INSTANCES: Readonly<Record<string, (random: Random) => Data>> = {
  roster: (random) => ({
    days: 14,
    need: { day: 3, night: 2 },
    wishes: indices(8).map(() => shuffled(random, 14).slice(0, 5)),
  }),
  "job-shop": (random) => ({
    jobs: indices(10).map(() => shuffled(random, 10).map((machine) => [machine, 1 + random.below(99)])),
  }),
  routing: (random) => ({
    // No leg is longer than 57, so the order as given is a solution.
    places: indices(14).map((i) => [
      random.below(40),
      random.below(40),
      ...(i === 0 ? [0, 0] : [Math.max(0, 20 * i - 200), 57 * i]),
    ]),
  }),
};
