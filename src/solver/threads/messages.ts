import type { Statistics } from "../../flatzinc/protocol.js";
import type { Objective } from "../../model/model.js";
import type { Inquiry, Refutation } from "../explain/refutation.js";
import type { PortfolioSeat, SolverOptions } from "../options.js";
import type { Failure } from "./failure.js";

export type { Statistics };
/** In a hierarchy of goals there is one thread, and a better solution may have the same objective. */
export type Goal = Objective["direction"] | "satisfy" | "hierarchy";

/** What a solver thread is asked to do. */
export interface Job<Input = unknown> {
  /** The model, in whatever form the thread's `JobHost` reads. */
  readonly input: Input;
  readonly options: Omit<SolverOptions, "warn" | "record" | "enumerate" | "portfolio">;
  readonly portfolio: PortfolioSeat | undefined;
  /** How many solutions of a satisfaction problem are wanted. */
  readonly solutionLimit: number;
  readonly reportsStatistics: boolean;
  /** What to find out if there is no solution. */
  readonly inquiry?: Inquiry;
  /** The memory of this thread's solution pipe. Where memory cannot be shared, each solution is a report. */
  readonly pipe: SharedArrayBuffer | undefined;
}

/** What a solver thread says. Solutions travel apart, through its pipe. */
export type Report =
  | { readonly type: "warning"; readonly message: string }
  | { readonly type: "trace"; readonly text: string }
  | { readonly type: "statistics"; readonly statistics: Statistics }
  /** The pipe has something new. */
  | { readonly type: "solutions" }
  /** From a thread that has no pipe. */
  | { readonly type: "solution"; readonly solution: Solution }
  /** No solution is left, or none better than `bestKnown`, which another thread may have found. */
  | { readonly type: "exhausted"; readonly bestKnown: number | undefined; readonly isUnbounded?: boolean }
  /** There is no solution. Each such report says more about why, and "exhausted" follows the last. */
  | { readonly type: "refuted"; readonly refutation: Refutation }
  /** As many solutions as were wanted are in the pipe, or search has ended without a proof. */
  | { readonly type: "satisfied" }
  | { readonly type: "failed"; readonly failure: Failure }
  | { readonly type: "exited" };

export type Reporter = (report: Report) => void;

/** A solver thread, seen from the main thread. */
export interface Thread<Input = unknown> {
  start(job: Job<Input>, report: Reporter): void;
  stop(): void;
}

export interface Solution {
  readonly goal: Goal;
  /** 0 in a satisfaction problem. */
  readonly objective: number;
  readonly strategy: string;
  /** The assignments, as `JobHost.format` wrote them. */
  readonly text: string;
}

/** Whether a solution of an optimisation problem beats the best so far. Threads race, so it may not. */
export function improvesOn({ goal, objective }: Solution, best: Solution): boolean {
  if (goal === "hierarchy") return true;
  return goal === "minimize" ? objective < best.objective : objective > best.objective;
}
