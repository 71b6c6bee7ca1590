// Solving in process, under a drawn configuration. No clock is involved, so a seed gives the same run every time.
import { formatSolution } from "../../src/flatzinc/output.js";
import { readModel } from "../../src/flatzinc/read/index.js";
import type { Random } from "../../src/kernel/random.js";
import { createExchangeMemory } from "../../src/search/exchange.js";
import { PARAMETERS } from "../../src/search/parameters.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";

// Probing, neighbourhoods and annealing wait until a search has proved hard, which few of these ever would.
PARAMETERS.probing.delay = 0;
Object.assign(PARAMETERS.neighbourhoods, {
  firstWork: 0,
  workPerPropagator: 0,
  firstShare: 0.3,
  turnWork: 2000,
});
Object.assign(PARAMETERS.annealing, { patience: 10, roundLength: 10 });

export interface Configuration {
  readonly learning: boolean;
  readonly presolve: boolean;
  readonly freeSearch: boolean;
  readonly disjunctions: "auto" | "all" | "off";
  readonly enumerate: boolean;
  /** No flag does this, so only a run in process has it. */
  readonly forcesRelaxation: boolean;
  readonly threads: number;
  readonly seed: number;
}

export interface Outcome {
  /** As printed, in the order found. */
  readonly solutions: string[];
  /** Of each solution, when optimising. */
  readonly objectives: number[];
  /** No solution is left, or none better. */
  isComplete: boolean;
  /** No solution is better than this. */
  bound?: number;
}

/** How often each thing worth testing has happened. */
export class Tally extends Map<string, number> {
  add(name: string, count = 1) {
    this.set(name, (this.get(name) ?? 0) + count);
  }
}

/** Three configurations, which between them have every value of each switch. */
export function drawConfigurations(random: Random, parallelChance = 0.03): Configuration[] {
  const both = (usual: boolean) => random.shuffle([usual, usual, !usual]);
  const [learning, presolve, freeSearch, enumerate] = [both(true), both(true), both(false), both(true)];
  return random
    .shuffle(["auto", "all", "off"] as const as Configuration["disjunctions"][])
    .map((disjunctions, i) => ({
      learning: learning[i],
      presolve: presolve[i],
      freeSearch: freeSearch[i],
      disjunctions,
      enumerate: enumerate[i],
      forcesRelaxation: i > 0,
      threads: !enumerate[i] && random.chance(parallelChance) ? 2 : 1,
      seed: random.below(1000),
    }));
}

export function toFlags(configuration: Configuration) {
  const { learning, presolve, freeSearch, disjunctions, enumerate, threads, seed } = configuration;
  const switches = [
    !learning && "--no-learning",
    !presolve && "--no-presolve",
    freeSearch && "-f",
    enumerate && "-a",
  ];
  return [
    ...switches.filter((flag) => flag !== false),
    "--disjunctions",
    disjunctions,
    "-p",
    `${threads}`,
    "-r",
    `${seed}`,
  ];
}

/**
 * Threads take turns, and share through the same memory as real ones. A slice that is over before it begins ends at
 * the first look at the clock, a few dozen steps in.
 */
export function solve(
  source: string | Uint8Array,
  configuration: Configuration,
  slices: number,
  tally: Tally,
): Outcome {
  const { threads: size, ...options } = configuration;
  const model = readModel(Buffer.from(source));
  const memory = size > 1 ? createExchangeMemory(size) : undefined;
  const solvers = Array.from({ length: size }, (_, index) => {
    const portfolio = memory && { index, size, memory };
    return new ModelSolver(model, { ...DEFAULT_OPTIONS, ...options, portfolio });
  });
  const outcome: Outcome = { solutions: [], objectives: [], isComplete: false };
  const strategies = new Set<string>();
  for (let slice = 0; slice < slices && !outcome.isComplete; slice++) {
    const solver = solvers[slice % size];
    const step = solver.advance(-1);
    strategies.add(solver.strategy);
    outcome.isComplete = step === "exhausted";
    outcome.bound = solver.objectiveBound;
    if (step !== "solution") continue;
    outcome.solutions.push(formatSolution(model, solver.values));
    if (solver.objective !== undefined) outcome.objectives.push(solver.objective);
    else if (!options.enumerate) break;
  }
  tally.add("runs");
  if (size > 1) tally.add("runs on two threads in turn");
  if ([...strategies].some((name) => name.includes("core"))) tally.add("runs with core-guided search");
  if ([...strategies].some((name) => name.includes("neighbourhood")))
    tally.add("runs with neighbourhood search");
  const statistics = solvers[0].statistics();
  for (const name of ["failures", "restarts", "nogoodReductions", "pivots", "cuts", "relaxationConflicts"])
    tally.add(name, Number(statistics[name] ?? 0));
  return outcome;
}
