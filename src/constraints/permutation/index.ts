import { IntSet } from "../../kernel/int-set.js";
import { define, type Definition, type Reference } from "../definition.js";
import { areDistinct, postAllDifferent, postSomeEqual } from "./all-different.js";
import { isTour, postTour } from "./circuit.js";
import { postInverse } from "./inverse.js";

const ZERO = IntSet.range(0, 0);

const EXCEPT_REFERENCE: Reference = {
  algorithm: "as `all_different`, with Hall intervals over the variables that have no excepted value",
  strength: "value; domain on `domain`",
  cost: "as `all_different`",
};

function defineTour(name: string, maySkip: boolean): Definition {
  return define({
    name,
    signature: ["var int[]", "int"],
    reference: {
      algorithm:
        "`all_different`, subtour prevention, and cuts from a depth-first search, which rests while it prunes nothing",
      strength: "value, and strong connectivity up to 100,000 arcs unless `value_propagation`",
      cost: "O(n) per fixed successor, O(arcs) per search",
    },
    holds: ([successors, first]) => isTour(successors, first, maySkip),
    post: (scope, [successors, first], strength) => postTour(scope, successors, first, maySkip, strength),
  });
}

export const permutationDefinitions: readonly Definition[] = [
  define({
    name: "fzn_all_different_int",
    signature: ["var int[]"],
    reference: {
      algorithm:
        "at most one variable per value, and at least one in a permutation, except on `bounds`; Hall intervals, which rest while they prune nothing; matching on `domain`",
      strength: "value and bounds; value on `value_propagation`; domain on `domain`",
      cost: "O(n) per fixed variable, O(n log n) per bounds run once sorted, O(nd) per matching run and repair",
    },
    holds: ([values]) => areDistinct(values),
    post: (scope, [variables], strength) => postAllDifferent(scope, variables, strength),
    negate: (scope, [variables]) => postSomeEqual(scope, variables),
  }),
  define({
    name: "fzn_alldifferent_except",
    signature: ["var int[]", "set"],
    reference: EXCEPT_REFERENCE,
    holds: ([values, except]) => areDistinct(values, except),
    post: (scope, [variables, except], strength) => postAllDifferent(scope, variables, strength, except),
    negate: (scope, [variables, except]) => postSomeEqual(scope, variables, except),
  }),
  define({
    name: "fzn_alldifferent_except_0",
    signature: ["var int[]"],
    reference: EXCEPT_REFERENCE,
    holds: ([values]) => areDistinct(values, ZERO),
    post: (scope, [variables], strength) => postAllDifferent(scope, variables, strength, ZERO),
    negate: (scope, [variables]) => postSomeEqual(scope, variables, ZERO),
  }),
  define({
    name: "cpg_inverse",
    signature: ["var int[]", "int", "var int[]", "int"],
    reference: {
      algorithm: "binary clauses between value literals; Hall intervals on `bounds`; matching on `domain`",
      strength: "domain on each `f[i] = j <-> g[j] = i`, or value past 300,000 pairs; domain on `domain`",
      cost: "O(n²) clauses",
    },
    holds: ([f, firstOfF, g, firstOfG]) =>
      f.length === g.length && f.every((j, i) => g[j - firstOfG] === i + firstOfF),
    post: (scope, [f, firstOfF, g, firstOfG], strength) =>
      postInverse(scope, f, firstOfF, g, firstOfG, strength),
  }),
  defineTour("cpg_circuit", false),
  defineTour("cpg_subcircuit", true),
];
