// Constraints on real values, as definitions over the integers that stand for those values (see cells.ts). Each holds
// where the integers leave a real solution possible, so it is a relaxation: real values are found and checked elsewhere.
import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, minus, TRUE } from "../../kernel/types.js";
import { define, type Definition } from "../definition.js";
import { intervalOf, lowOf, type Scale } from "./cells.js";
import type { RealFunction } from "./functions.js";
import { padded, RealAtMost, sumError } from "./real-at-most.js";
import { mayHold, RealCall } from "./real-call.js";

/** A definition that `realSum` has made. */
export interface RealSum extends Definition {
  readonly weights: readonly number[];
  readonly low: number;
  readonly high: number;
}

export function isRealSum(definition: Definition): definition is RealSum {
  return "weights" in definition;
}

/** `low <= weights · values <= high`. No weight is zero, and one side may be infinite. */
export function realSum(
  weights: readonly number[],
  scales: readonly Scale[],
  low: number,
  high: number,
): RealSum {
  const sizes = weights.map(Math.abs);
  const sides = [
    { sign: 1, limit: high },
    { sign: -1, limit: -low },
  ].filter(({ limit }) => limit < Infinity);
  const imply = (scope: Scope, [terms]: readonly [readonly IntVar[]], guard: Lit): void => {
    for (const { sign, limit } of sides) {
      const signed = terms.map((x, i) => (sign * weights[i] > 0 ? x : minus(x)));
      scope.add(new RealAtMost(scope.engine, sizes, signed, scales, limit, guard));
    }
  };
  const definition = define({
    name: "float_sum",
    signature: ["var int[]"],
    holds: ([values]) =>
      sides.every(({ sign, limit }) => {
        const least = values.map(
          (value, i) => sizes[i] * lowOf(Math.sign(sign * weights[i]) * value, scales[i]),
        );
        const magnitude = least.reduce((total, term) => total + Math.abs(term), Math.abs(padded(limit)));
        const slack = least.reduce((left, term) => left - term, padded(limit));
        return !(slack + sumError(values.length) * magnitude < 0);
      }),
    post: (scope, args) => imply(scope, args, TRUE),
    imply,
  });
  return { ...definition, weights, low, high };
}

/** `f(arguments) = result`, over the arguments and then the result. */
export function realCall(f: RealFunction, scales: readonly Scale[]): Definition {
  return define({
    name: `float_${f.name}`,
    signature: ["var int[]"],
    holds: ([values]) =>
      mayHold(
        f,
        values.map((value, i) => intervalOf(value, value, scales[i])),
      ),
    post: (scope, [operands]) => scope.add(new RealCall(scope.engine, f, operands, scales)),
  });
}
