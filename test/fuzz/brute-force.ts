// The first oracle. It shares nothing with the solver but each constraint's `holds`.
import { IntSet } from "../../src/kernel/int-set.js";
import {
  type Argument,
  argumentText,
  type Call,
  type Sketch,
  Unknown,
  unknownsIn,
  type Value,
} from "./sketch.js";

/** What is known of a model's answer. */
export interface Truth {
  /** Every solution, as printed. */
  readonly solutions?: ReadonlySet<string>;
  readonly optimum?: number;
}

const MOST_STEPS = 10_000;
const MOST_SOLUTIONS = 600;

function candidates({ kind, domain }: Unknown): Value[] {
  const values = domain.values();
  if (kind !== "set") return values;
  const subset = (mask: number) => IntSet.of(values.filter((_, i) => mask & (1 << i)));
  return Array.from({ length: 2 ** values.length }, (_, mask) => subset(mask));
}

export function isSatisfied({ predicate, args }: Call, valueOf: (unknown: Unknown) => Value) {
  const evaluate = (argument: Argument): unknown =>
    argument instanceof Unknown
      ? valueOf(argument)
      : Array.isArray(argument)
        ? argument.map(evaluate)
        : argument;
  return predicate.holds(evaluate(args) as never);
}

/** Undefined if the model is too large. */
export function bruteForce({ unknowns, calls, objective }: Sketch): Truth | undefined {
  const positions = new Map(unknowns.map((unknown, i) => [unknown, i]));
  // Entry `i` can be checked once `i` variables have values.
  const due = [undefined, ...unknowns].map((): Call[] => []);
  for (const call of calls)
    due[Math.max(-1, ...unknownsIn(call.args).map((x) => positions.get(x)!)) + 1].push(call);
  const choices = unknowns.map(candidates);
  const values: Value[] = [];
  const valueOf = (unknown: Unknown) => values[positions.get(unknown)!];
  const solutions = new Set<string>();
  const objectives = new Set<number>();
  let steps = 0;

  function extend(next: number, printed: string): boolean {
    if (++steps > MOST_STEPS || solutions.size > MOST_SOLUTIONS) return false;
    if (!due[next].every((call) => isSatisfied(call, valueOf))) return true;
    if (next === unknowns.length) {
      solutions.add(printed);
      if (objective) objectives.add(valueOf(objective.of) as number);
      return true;
    }
    const { name, kind, isShown } = unknowns[next];
    return choices[next].every((value) => {
      values[next] = value;
      return extend(next + 1, isShown ? `${printed}${name} = ${argumentText(value, kind)};\n` : printed);
    });
  }

  if (!extend(0, "")) return undefined;
  const best = objective?.method === "minimize" ? Math.min : Math.max;
  return { solutions, optimum: objectives.size > 0 ? best(...objectives) : undefined };
}
