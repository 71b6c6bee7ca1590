import { execa } from "execa";
import { createInterface } from "node:readline";
import type { Goal } from "./suite.js";

/** What one run of the `minizinc` driver gave within its time limit. */
export interface Outcome {
  /** "solved" is a proven optimum, or any solution of a satisfaction problem. */
  readonly status: "solved" | "unsatisfiable" | "feasible" | "unknown";
  readonly goal?: Goal;
  readonly objective?: number;
  /** The last solution, as data. */
  readonly solution?: string;
  /** Wall time, compilation included. */
  readonly seconds: number;
  /** When each solution arrived, and its objective. */
  readonly history: readonly (readonly [seconds: number, objective: number | null])[];
  readonly statistics: Readonly<Record<string, number | string>>;
  readonly crash?: string;
  readonly isOverrun: boolean;
}

/** A statistic of the solver's; NaN if it gave none. */
export function figure({ statistics }: Outcome, name: string): number {
  return Number(statistics[name] ?? NaN);
}

/** Allows for printing. What arrives later does not count. */
const GRACE_SECONDS = 0.25;
/** The driver itself ends a solver that is this late. */
const OVERRUN_SECONDS = 1;
const KILL_SECONDS = 10;
const HISTORY_LENGTH = 200;
const GOALS: Readonly<Record<string, Goal>> = { minimize: "MIN", maximize: "MAX", satisfy: "SAT" };
const OBJECTIVE = /^_objective = (.*);\n/m;

/** Gathers the messages of `--json-stream`. */
export class Transcript {
  readonly errors: string[] = [];
  private readonly statistics: Record<string, number | string> = {};
  private readonly history: [number, number | null][] = [];
  private solution: string | undefined;
  private status = "";

  constructor(private readonly timeLimit: number) {}

  add(line: string, seconds: number): void {
    const message = parseMessage(line);
    if (message.type === "statistics") Object.assign(this.statistics, message.statistics);
    if (message.type === "error") this.errors.push(`${message.what}: ${message.message}`);
    if (message.status === "ERROR") this.errors.push("the solver reported an error");
    if (seconds > this.timeLimit + GRACE_SECONDS) return;
    if (message.status !== undefined) this.status = message.status;
    if (message.type !== "solution") return;
    const text = message.output?.dzn ?? message.output?.default ?? "";
    const objective = OBJECTIVE.exec(text)?.[1];
    this.solution = text.replace(OBJECTIVE, "");
    if (this.history.length === HISTORY_LENGTH) this.history.pop();
    this.history.push([seconds, objective === undefined ? null : Number(objective)]);
  }

  outcome(seconds: number, crash?: string): Outcome {
    const { solution, history, statistics } = this;
    const objective = history.at(-1)?.[1] ?? undefined;
    const goal = GOALS[statistics.method];
    let status: Outcome["status"] = this.status === "UNSATISFIABLE" ? "unsatisfiable" : "unknown";
    if (solution !== undefined) {
      status = objective === undefined || this.status === "OPTIMAL_SOLUTION" ? "solved" : "feasible";
    }
    const isOverrun = seconds >= this.timeLimit + OVERRUN_SECONDS;
    return { status, goal, objective, solution, seconds, history, statistics, crash, isOverrun };
  }
}

interface Message {
  readonly type?: string;
  readonly status?: string;
  readonly statistics?: object;
  readonly output?: { readonly dzn?: string; readonly default?: string };
  readonly what?: string;
  readonly message?: string;
}

/** Solvers' own chatter reaches the stream unquoted. */
function parseMessage(line: string): Message {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

export async function runDriver(args: readonly string[], timeLimit: number): Promise<Outcome> {
  const output = ["--json-stream", "--output-mode", "dzn", "--output-objective", "-i", "-s"];
  const startedAt = performance.now();
  const elapsed = (): number => Math.round(performance.now() - startedAt) / 1000;
  const driver = execa(
    "minizinc",
    [...output, "--time-limit", String(Math.round(timeLimit * 1000)), ...args],
    {
      stdin: "ignore",
      buffer: { stdout: false },
      timeout: (timeLimit + KILL_SECONDS) * 1000,
      reject: false,
    },
  );
  const transcript = new Transcript(timeLimit);
  createInterface(driver.stdout).on("line", (line) => transcript.add(line, elapsed()));
  const { code, failed, timedOut, stderr, exitCode, signal } = await driver;
  if (code === "ENOENT") throw new Error("there is no minizinc on PATH");
  const hasCrashed = (failed && !timedOut) || transcript.errors.length > 0;
  const account = [...transcript.errors, stderr.slice(-500).trim(), `exit: ${signal ?? exitCode}`];
  return transcript.outcome(elapsed(), hasCrashed ? account.filter(Boolean).join("; ") : undefined);
}
