import type { GuardedScope } from "../groups/guarded-scope.js";
import type { Store } from "../kernel/store.js";
import { asVariable, type IntVar, isNegated, type Lit, trueValueOf, unsigned } from "../kernel/types.js";
import type { Argument, Signature, Value } from "./definition.js";

/** `args` with each integer variable and each literal replaced. Constants stay. */
export function mapVariables(
  signature: Signature,
  args: readonly Argument[],
  mapInt: (x: IntVar) => number,
  mapBool: (literal: Lit) => number,
): Argument[] {
  return args.map((arg, i): Argument => {
    switch (signature[i]) {
      case "var int":
        return mapInt(arg as IntVar);
      case "var bool":
        return mapBool(arg as Lit);
      case "var int[]":
        return (arg as IntVar[]).map((x) => mapInt(x));
      case "var bool[]":
        return (arg as Lit[]).map((literal) => mapBool(literal));
      default:
        return arg;
    }
  });
}

/** `args` over the local copies of `scope`. */
export function copyArguments(
  scope: GuardedScope,
  signature: Signature,
  args: readonly Argument[],
): Argument[] {
  return mapVariables(
    signature,
    args,
    (x) => scope.copy(x),
    (literal) => scope.copyLiteral(literal),
  );
}

/** The distinct open variables behind some arguments, and what the arguments are worth for given values of them. */
export interface Valuation {
  readonly variables: readonly IntVar[];
  valuesOf(values: readonly number[]): Value[];
}

/** Only at the root. */
export function valuation(store: Store, signature: Signature, args: readonly Argument[]): Valuation {
  const positions = new Map<number, number>();
  const note = (handle: number): number => {
    const even = unsigned(store.baseOf(handle as IntVar));
    if (!store.isFixed(even) && !positions.has(even)) positions.set(even, positions.size);
    return handle;
  };
  mapVariables(signature, args, note, note);
  return {
    variables: [...positions.keys()] as IntVar[],
    valuesOf(values) {
      const valueOf = (x: IntVar): number => {
        const s = store.baseOf(x);
        const position = positions.get(unsigned(s));
        if (position === undefined) return store.ub(x);
        return (isNegated(s) ? 0 - values[position] : values[position]) + store.offsetOf(x);
      };
      return mapVariables(signature, args, valueOf, (literal) =>
        Number(valueOf(asVariable(literal)) === trueValueOf(literal)),
      );
    },
  };
}
