import type { Argument, Strength } from "../../src/constraints/definition.js";
import { findDefinition } from "../../src/constraints/registry.js";
import { readModel } from "../../src/flatzinc/read/index.js";
import { Scope } from "../../src/groups/scope.js";
import { Engine, type RunObserver } from "../../src/kernel/engine.js";
import { sum } from "../../src/kernel/integers.js";
import { Random } from "../../src/kernel/random.js";
import type { IntVar } from "../../src/kernel/types.js";
import { ArrayBrancher } from "../../src/search/array-brancher.js";
import { Result, Search } from "../../src/search/search.js";
import { VALUE_CHOICES } from "../../src/search/value-choices.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../../src/solver/options.js";
import { ModelSolver } from "../../src/solver/solver.js";
import { markdownTable } from "../support/table.js";

export interface Run {
  /** Of processor time, posting excluded. */
  readonly milliseconds: number;
  readonly nodes: number;
  readonly steps: number;
  /** It found a solution, or that there is none, within its limit. */
  readonly isFinished: boolean;
}

export interface Setting {
  readonly learns: boolean;
  readonly failureLimit: number;
  readonly isFirstFail?: boolean;
  /** Makes clauses visible as propagators, as a debugger does. */
  readonly observer?: RunObserver;
}

export type Row = (string | number)[];

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function post(
  scope: Scope,
  name: string,
  args: readonly Argument[],
  strength: Strength = "default",
): void {
  findDefinition(name, args.length)!.post(scope, args, strength);
}

/** Posts a model, and searches for one solution on the variables that it returns, least value first. */
export function solve(model: (root: Scope) => IntVar[], setting: Setting): Run {
  const engine = new Engine();
  const variables = model(Scope.root(engine, setting.observer !== undefined));
  const search = new Search(engine, setting.learns);
  const score = setting.isFirstFail ? (x: IntVar): number => engine.store.size(x) : undefined;
  const brancher = new ArrayBrancher(
    engine,
    variables,
    score,
    VALUE_CHOICES.get("indomain_min")!,
    new Random(1),
  );
  engine.observer = setting.observer;
  const start = processorTime();
  const isFinished = search.run(brancher, setting.failureLimit) !== Result.Limit;
  return {
    milliseconds: processorTime() - start,
    nodes: search.nodes,
    steps: engine.propagations,
    isFinished,
  };
}

const TIME_LIMIT_MILLISECONDS = 1000;

/** Solves FlatZinc as the command does. The steps are those inside ordered groups, if there are any. */
export function solveText(flatZinc: string, options: Partial<SolverOptions>): Run {
  const solver = new ModelSolver(readModel(new TextEncoder().encode(flatZinc)), {
    ...DEFAULT_OPTIONS,
    ...options,
  });
  const start = processorTime();
  const isFinished = solver.advance(TIME_LIMIT_MILLISECONDS) !== "paused";
  const milliseconds = processorTime() - start;
  const { nodes, orderedSteps, propagations } = solver.statistics();
  return { milliseconds, nodes: Number(nodes), steps: Number(orderedSteps ?? propagations), isFinished };
}

export function total(runs: readonly Run[]): Run {
  return {
    milliseconds: sum(runs.map((run) => run.milliseconds)),
    nodes: sum(runs.map((run) => run.nodes)),
    steps: sum(runs.map((run) => run.steps)),
    isFinished: runs.every((run) => run.isFinished),
  };
}

const MOST_ROUNDS = 15;
const LEAST_ROUNDS = 2;
const MILLISECONDS_PER_ROW = 1500;

/** The quickest run of each variant. They take turns, so that each meets the same compiled code and the same noise. */
export function quickest(variants: readonly (() => Run)[]): Run[] {
  const start = processorTime();
  let best = variants.map((variant) => variant());
  for (let round = 1; round < MOST_ROUNDS; round++) {
    if (round >= LEAST_ROUNDS && processorTime() - start > MILLISECONDS_PER_ROW) break;
    best = variants
      .map((variant) => variant())
      .map((run, i) => (run.milliseconds < best[i].milliseconds ? run : best[i]));
  }
  return best;
}

export function ratio(numerator: number, denominator: number): string {
  return denominator > 0 ? (numerator / denominator).toFixed(2) : "-";
}

/** A count, marked if the run that made it was cut short. */
export function count(value: number, { isFinished }: Run): string {
  return `${isFinished ? "" : "> "}${value.toLocaleString("en")}`;
}

/** A table with a row for each case, with learning off and then on. A row's first cell is its label. */
export function tabulate<T>(
  header: readonly string[],
  cases: readonly T[],
  rowOf: (subject: T, learns: boolean) => Row,
): string {
  const rows = [false, true].flatMap((learns) =>
    cases.map((subject) => rowOf(subject, learns).toSpliced(1, 0, learns ? "on" : "off")),
  );
  return markdownTable(header.toSpliced(1, 0, "Learning"), rows);
}
