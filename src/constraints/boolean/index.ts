import { sum } from "../../kernel/integers.js";
import { FALSE, type Lit, not, TRUE } from "../../kernel/types.js";
import { define, type Definition } from "../definition.js";
import { defineEitherWay } from "../shared/either-way.js";
import { postAnd, postOr, postParity } from "./clauses.js";
import { postMembership } from "./membership.js";

const PAIR = ["var bool", "var bool"] as const;
const TRIPLE = [...PAIR, "var bool"] as const;

function parity(name: string, signature: readonly "var bool"[], isOdd: boolean): Definition {
  return defineEitherWay(
    { name, signature, holds: (values) => sum(values) % 2 === Number(isOdd) },
    (scope, literals, guard, isTrue) => postParity(scope, literals, isOdd === isTrue, guard),
  );
}

/** `a <= b` or `a < b`, or the same with the arguments swapped. */
function comparison(name: string, isStrict: boolean, isSwapped: boolean): Definition {
  return defineEitherWay(
    { name, signature: PAIR, holds: ([a, b]) => (isSwapped ? a - b : b - a) >= Number(isStrict) },
    (scope, [a, b], guard, isTrue) =>
      (isStrict ? postAnd : postOr)(
        scope,
        isSwapped ? [a, not(b)] : [not(a), b],
        isTrue ? TRUE : FALSE,
        guard,
      ),
  );
}

/**
 * `result <-> and(...)` or `result <-> or(...)`, on an array and on a pair. Their `_imp` forms take no further
 * argument: the result becomes the guard.
 */
function junctions(operator: "and" | "or"): Definition[] {
  const post = operator === "and" ? postAnd : postOr;
  const valueOf = (values: readonly number[]): number =>
    Number(operator === "and" ? !values.includes(0) : values.includes(1));
  return [
    defineEitherWay(
      {
        name: `array_bool_${operator}`,
        signature: ["var bool[]", "var bool"],
        holds: ([values, result]) => result === valueOf(values),
      },
      (scope, [literals, result], guard, isTrue) =>
        post(scope, literals, isTrue ? result : not(result), guard),
    ),
    defineEitherWay(
      { name: `bool_${operator}`, signature: TRIPLE, holds: ([a, b, result]) => result === valueOf([a, b]) },
      (scope, [a, b, result], guard, isTrue) => post(scope, [a, b], isTrue ? result : not(result), guard),
    ),
    define({
      name: `array_bool_${operator}_imp`,
      signature: ["var bool[]", "var bool"],
      holds: ([values, result]) => result <= valueOf(values),
      post: (scope, [literals, result]) => post(scope, literals, result, TRUE, true),
    }),
    define({
      name: `bool_${operator}_imp`,
      signature: TRIPLE,
      holds: ([a, b, result]) => result <= valueOf([a, b]),
      post: (scope, [a, b, result]) => post(scope, [a, b], result, TRUE, true),
    }),
  ];
}

export const booleanDefinitions: readonly Definition[] = [
  parity("bool_eq", PAIR, false),
  parity("bool_ne", PAIR, true),
  parity("bool_not", PAIR, true),
  // The `bool_xor_imp(a, b, r)` that MiniZinc emits is the derived form of this one.
  parity("bool_xor", PAIR, true),
  parity("bool_xor", TRIPLE, false),
  comparison("bool_le", false, false),
  comparison("bool_lt", true, false),
  comparison("bool_ge", false, true),
  comparison("bool_gt", true, true),
  ...junctions("and"),
  ...junctions("or"),
  defineEitherWay(
    { name: "array_bool_xor", signature: ["var bool[]"], holds: ([values]) => sum(values) % 2 === 1 },
    (scope, [literals], guard, isTrue) => postParity(scope, literals, isTrue, guard),
  ),
  defineEitherWay(
    {
      name: "bool_clause",
      signature: ["var bool[]", "var bool[]"],
      holds: ([positive, negative]) => positive.includes(1) || negative.includes(0),
    },
    (scope, [positive, negative], guard, isTrue) => {
      // Most of a large model may be these, so they take no detour.
      const literals = new Array<Lit>(1 + positive.length + negative.length);
      literals[0] = not(guard);
      for (let i = 0; i < positive.length; i++) literals[1 + i] = positive[i];
      for (let i = 0; i < negative.length; i++) literals[1 + positive.length + i] = not(negative[i]);
      if (isTrue) scope.clause(literals);
      else postAnd(scope, literals.slice(1).map(not), guard, TRUE, true);
    },
  ),
  defineEitherWay(
    { name: "bool2int", signature: ["var bool", "var int"], holds: ([b, x]) => b === x },
    (scope, [b, x], guard, isTrue) => {
      const store = scope.store;
      if (isTrue) {
        postAnd(scope, [store.ge(x, 0), store.le(x, 1)], guard, TRUE, true);
        postParity(scope, [b, store.ge(x, 1)], false, guard);
      } else {
        scope.clause([not(guard), not(b), not(store.eq(x, 1))]);
        scope.clause([not(guard), b, not(store.eq(x, 0))]);
      }
    },
  ),
  defineEitherWay(
    { name: "set_in", signature: ["var int", "set"], holds: ([x, set]) => set.has(x) },
    (scope, [x, set], guard, isTrue) => postMembership(scope, x, isTrue ? set : set.complement(), guard),
  ),
];
