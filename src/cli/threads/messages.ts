import type { Objective } from "../../model/model.js";
import type { PortfolioSeat, SolverOptions } from "../../solver/options.js";
import type { Failure } from "../failure.js";
import type { TraceRequest } from "../trace-output.js";

export type Statistics = Record<string, number | string>;
export type Goal = Objective["direction"] | "satisfy";

/** What a solver thread is asked to do. */
export interface Job {
  /** The path of a regular file, or FlatZinc itself. */
  readonly input: string | Uint8Array;
  readonly options: Omit<SolverOptions, "warn" | "record" | "enumerate" | "portfolio">;
  readonly portfolio: PortfolioSeat | undefined;
  readonly trace?: TraceRequest;
  /** How many solutions of a satisfaction problem are wanted. */
  readonly solutionLimit: number;
  readonly reportsStatistics: boolean;
  /** The memory of this thread's solution pipe. */
  readonly pipe: SharedArrayBuffer;
}

/** What a solver thread says. Solutions travel apart, through its pipe. */
export type Report =
  | { readonly type: "warning"; readonly message: string }
  | { readonly type: "trace"; readonly text: string }
  | { readonly type: "statistics"; readonly statistics: Statistics }
  /** The pipe has something new. */
  | { readonly type: "solutions" }
  /** No solution is left, or none better than `bestKnown`, which another thread may have found. */
  | { readonly type: "exhausted"; readonly bestKnown: number | undefined }
  /** As many solutions as were wanted are in the pipe. */
  | { readonly type: "satisfied" }
  | { readonly type: "failed"; readonly failure: Failure }
  | { readonly type: "exited" };

export type Reporter = (report: Report) => void;

/** A solver thread, seen from the main thread. */
export interface Thread {
  start(job: Job, report: Reporter): void;
  stop(): void;
}

export interface Solution {
  readonly goal: Goal;
  /** 0 in a satisfaction problem. */
  readonly objective: number;
  readonly strategy: string;
  /** The assignments, as they are printed. */
  readonly text: string;
}
