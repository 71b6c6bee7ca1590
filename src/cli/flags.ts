import { InvalidArgumentError, Option } from "commander";
import { availableParallelism } from "node:os";
import { DEFAULT_PRECISION } from "../model/floats.js";
import { type SolverOptions, TECHNIQUES } from "../solver/options.js";

/** The values of `FLAGS`, under the names that commander gives them. */
export interface Settings {
  readonly allSolutions?: boolean;
  readonly intermediate?: boolean;
  readonly numSolutions?: number;
  readonly freeSearch?: boolean;
  readonly statistics?: boolean;
  readonly verbose?: boolean;
  readonly parallel?: number;
  readonly randomSeed?: number;
  readonly timeLimit?: number;
  readonly learning?: boolean;
  readonly presolve?: boolean;
  readonly disjunctions?: SolverOptions["disjunctions"];
  readonly without?: string;
  readonly floatTolerance?: number;
  readonly floatGap?: number;
  readonly explain?: boolean;
  readonly trace?: string;
  readonly traceLimit?: number;
}

type FlagValue =
  | { readonly type: "int"; readonly parse: (text: string) => number; readonly usual?: number }
  | { readonly type: "float"; readonly parse: (text: string) => number; readonly usual: number }
  | { readonly type: "string"; readonly parse?: (text: string) => string }
  /** The first choice is the default. */
  | { readonly type: "opt"; readonly choices: readonly string[] };

/** A flag that has a short form is one of MiniZinc's standard flags. */
interface Flag {
  readonly syntax: string;
  readonly description: string;
  readonly value?: FlagValue;
}

const MAXIMUM_THREADS = 256;
export const DEFAULT_TRACE_LIMIT = 10_000;

export function wholeNumber(
  minimum: number,
  maximum = Infinity,
  usual?: number,
): Extract<FlagValue, { type: "int" }> {
  const range = maximum === Infinity ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
  const parse = (text: string): number => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= minimum && value <= maximum) return value;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };
  return { type: "int", parse, usual };
}

function smallNumber(usual: number): FlagValue {
  const parse = (text: string): number => {
    if (Number(text) >= 1e-9 && Number(text) <= 0.5) return Number(text);
    throw new InvalidArgumentError("Expected a number from 1e-9 to 0.5.");
  };
  return { type: "float", parse, usual };
}

/** MiniZinc passes seeds of up to 64 bits; the solver takes 32. */
function parseSeed(text: string): number {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError("Expected an integer.");
  return Number(BigInt.asUintN(32, BigInt(text)));
}

const MILLISECONDS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
};

/** MiniZinc passes what is left of its own limit, which is negative when compiling has used it up. */
function parseDuration(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  const [, amount, unit] = /^(\d*\.?\d+) ?(ms|s|m|min|h)$/i.exec(text) ?? [];
  if (amount !== undefined) return Math.ceil(Number(amount) * MILLISECONDS[unit.toLowerCase()]);
  throw new InvalidArgumentError(
    "Expected a whole number of milliseconds, or a time such as 30s, 2m or 1.5h.",
  );
}

export function splitNames(text: string): string[] {
  return text.match(/[^,\s]+/g) ?? [];
}

function parseTechniques(text: string): string {
  const stranger = splitNames(text).find((name) => !TECHNIQUES.includes(name));
  if (stranger === undefined) return text;
  throw new InvalidArgumentError(
    `There is no technique ${stranger}. Expected any of: ${TECHNIQUES.join(", ")}.`,
  );
}

/**
 * Insisting on the extension keeps a forgotten value from overwriting the model that follows it. An empty
 * value is the default that the solver configuration declares, and asks for no trace.
 */
function parseTraceTarget(text: string): string {
  if (text === "" || text === "-" || /\.html?$/i.test(text)) return text;
  throw new InvalidArgumentError("Expected a file name that ends in .html, or - for text.");
}

/** The one list behind the command line, the solver configuration, and what is passed on to MiniZinc. */
const FLAGS: readonly Flag[] = [
  { syntax: "-a, --all-solutions", description: "print all solutions, or every improving one" },
  { syntax: "-i, --intermediate", description: "print every improving solution of an optimisation problem" },
  {
    syntax: "-n, --num-solutions <count>",
    description: "stop after this many solutions of a satisfaction problem (0: all)",
    value: wholeNumber(0),
  },
  { syntax: "-f, --free-search", description: "take search annotations as hints; usually faster" },
  { syntax: "-s, --statistics", description: "print statistics at the end" },
  { syntax: "-v, --verbose", description: "log progress on standard error" },
  {
    syntax: "-p, --parallel <threads>",
    description: "search with this many threads (0: one for each core)",
    value: wholeNumber(0, MAXIMUM_THREADS),
  },
  {
    syntax: "-r, --random-seed <seed>",
    description: "seed the random choices",
    value: { type: "int", parse: parseSeed },
  },
  {
    syntax: "-t, --time-limit <time>",
    description: "stop this long after starting: milliseconds, or 30s, 2m, 1h (0: never)",
    value: { type: "int", parse: parseDuration },
  },
  { syntax: "--explain", description: "if there is no solution, name the constraints that clash" },
  {
    syntax: "--float-tolerance <part>",
    description: `how far a constraint on continuous variables may be off (default: ${DEFAULT_PRECISION.tolerance})`,
    value: smallNumber(DEFAULT_PRECISION.tolerance),
  },
  {
    syntax: "--float-gap <part>",
    description: `how near the best a continuous objective must be to count as optimal (default: ${DEFAULT_PRECISION.gap})`,
    value: smallNumber(DEFAULT_PRECISION.gap),
  },
  { syntax: "--no-learning", description: "search without learning nogoods" },
  { syntax: "--no-presolve", description: "post the model as it is written" },
  {
    syntax: "--disjunctions <mode>",
    description: "which disjunctions to propagate constructively; auto picks those that pay",
    value: { type: "opt", choices: ["auto", "all", "off"] },
  },
  {
    syntax: "--without <names>",
    description: "techniques to leave out, separated by commas, to measure what each is worth",
    value: { type: "string", parse: parseTechniques },
  },
  {
    syntax: "--trace <file>",
    description: "write propagation, step by step, to a .html page; - lists it on standard error",
    value: { type: "string", parse: parseTraceTarget },
  },
  {
    syntax: "--trace-limit <steps>",
    description: `cut the trace after this many steps (default: ${DEFAULT_TRACE_LIMIT})`,
    value: wholeNumber(1, Infinity, DEFAULT_TRACE_LIMIT),
  },
];

export function threadCount({ parallel = 1 }: Settings): number {
  return parallel === 0 ? Math.min(availableParallelism(), MAXIMUM_THREADS) : parallel;
}

function toOption({ syntax, description, value }: Flag): Option {
  const option = new Option(syntax, description);
  if (value?.type === "opt") return option.choices(value.choices);
  return value?.parse ? option.argParser<unknown>(value.parse) : option;
}

export function solverOptions(): Option[] {
  return FLAGS.map(toOption);
}

/** The flags as a MiniZinc solver configuration lists them. */
export function declaredFlags(): { stdFlags: string[]; extraFlags: string[][] } {
  const stdFlags: string[] = [];
  const extraFlags: string[][] = [];
  for (const flag of FLAGS) {
    const { short, long = "" } = toOption(flag);
    if (short) stdFlags.push(short);
    else extraFlags.push([long, flag.description, ...typeAndDefault(flag.value)]);
  }
  return { stdFlags, extraFlags };
}

function typeAndDefault(value: FlagValue | undefined): [string, string] {
  if (value === undefined) return ["bool", "false"];
  if (value.type === "opt") return [["opt", ...value.choices].join(":"), value.choices[0]];
  return [value.type, value.type !== "string" ? `${value.usual ?? ""}` : ""];
}

/** The arguments that give these settings. */
export function toArguments(settings: Settings): string[] {
  return solverOptions().flatMap((option) => {
    const value = settings[option.attributeName() as keyof Settings];
    const name = option.short ?? option.long ?? "";
    if (option.required) return value === undefined || value === "" ? [] : [name, String(value)];
    return value === !option.negate ? [name] : [];
  });
}
