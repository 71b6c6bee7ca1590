import { IntSet } from "../../src/kernel/int-set.js";
import { type Argument, type Call, type Sketch, Unknown, unknownsIn } from "./sketch.js";

/** Takes the first smaller variant that still fails, until there is none. */
export async function shrink<T>(
  failing: T,
  variants: (of: T) => Iterable<T>,
  fails: (variant: T) => Promise<boolean>,
): Promise<T> {
  for (const variant of variants(failing)) if (await fails(variant)) return shrink(variant, variants, fails);
  return failing;
}

function replaced(sketch: Sketch, old: Unknown, by: Argument): Sketch {
  const swap = (argument: Argument): Argument =>
    argument === old ? by : Array.isArray(argument) ? argument.map(swap) : argument;
  const { unknowns, calls, objective, search } = sketch;
  const successor = by instanceof Unknown ? by : undefined;
  return {
    unknowns: unknowns.flatMap((unknown) => unknownsIn(swap(unknown))),
    calls: calls.map((call) => ({
      ...call,
      args: call.args.map(swap),
      defines: call.defines === old ? successor : call.defines,
    })),
    objective: objective?.of === old ? successor && { ...objective, of: successor } : objective,
    search: search.map(({ id, args }) => ({
      id,
      args: args?.map((arg) => (Array.isArray(arg) ? unknownsIn(swap(arg)) : arg)),
    })),
  };
}

function* simplerCalls(call: Call): Iterable<Call> {
  if (call.annotation) yield { ...call, annotation: undefined };
  const longest = Math.max(0, ...call.args.map((arg) => (Array.isArray(arg) ? arg.length : 0)));
  for (let i = 0; i < longest; i++) {
    const args = call.args.map((arg) =>
      Array.isArray(arg) && arg.length === longest ? arg.toSpliced(i, 1) : arg,
    );
    if (call.predicate.validate?.(args as never) === undefined) yield { ...call, args };
  }
}

/** Without a constraint, an annotation, a variable, a column of a constraint's arrays, or a value. */
export function* smallerSketches(sketch: Sketch): Iterable<Sketch> {
  const { unknowns, calls, objective, search } = sketch;
  for (const i of calls.keys()) yield { ...sketch, calls: calls.toSpliced(i, 1) };
  for (const i of search.keys()) yield { ...sketch, search: search.toSpliced(i, 1) };
  if (objective) yield { ...sketch, objective: undefined };
  for (const unknown of unknowns) yield replaced(sketch, unknown, unknown.planted);
  for (const [i, call] of calls.entries())
    for (const simpler of simplerCalls(call)) yield { ...sketch, calls: calls.with(i, simpler) };
  for (const unknown of unknowns) {
    const { name, kind, domain, isShown, planted } = unknown;
    if (kind !== "int" || domain.size > 8) continue;
    for (const value of domain.values().filter((value) => value !== planted))
      yield replaced(
        sketch,
        unknown,
        new Unknown(name, kind, domain.minus(IntSet.of([value])), isShown, planted),
      );
  }
}
