import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import { sum } from "../../kernel/integers.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import { memberLiteral } from "../boolean/membership.js";
import { define, type Definition, type Reference } from "../definition.js";
import { COMPARISONS, OPPOSITE, postRelation, type Relation } from "../linear/post.js";
import { defineEitherWay } from "../shared/either-way.js";
import {
  hasCounts,
  hasCountsWithin,
  outsiders,
  postCounts,
  postCountsWithin,
  strayCounts,
  wrongCounts,
} from "./cardinality.js";
import { equalityLiterals, occurrences, postCount } from "./count.js";
import { postDistinctCount } from "./nvalue.js";
import { postSlidingSum, windowsAreWithin } from "./sliding-sum.js";

const COUNT_REFERENCE: Reference = {
  algorithm: "a sum of literals",
  strength: "bounds on the count; domain on the variables for a fixed value",
  cost: "O(1) per change, O(n) per run that prunes",
};

const CARDINALITY_REFERENCE: Reference = {
  algorithm: "a sum of literals for each value, and the sum of the counts; a flow on `domain` or `bounds`",
  strength: "domain on each value alone; with the flow, domain on the variables",
  cost: "O(1) per change; O(nd + d³/32) per run of the flow",
};

/** The name says how the limit stands to the count, so `relation`, from the count to the limit, is its mirror. */
function defineCount(name: string, relation: Relation): Definition {
  return defineEitherWay(
    {
      name,
      signature: ["var int[]", "var int", "var int"],
      reference: COUNT_REFERENCE,
      holds: ([values, value, limit]) => COMPARISONS[relation](occurrences(values, value), limit),
    },
    (scope, [variables, value, limit], guard, isTrue) =>
      postCount(
        scope,
        equalityLiterals(scope, variables, value),
        isTrue ? relation : OPPOSITE[relation],
        limit,
        guard,
      ),
  );
}

function lengthFault(cover: readonly unknown[], ...others: (readonly unknown[])[]): string | undefined {
  const other = others.find(({ length }) => length !== cover.length);
  return other && `the cover has ${cover.length} values, but an array that goes with it has ${other.length}`;
}

/** The two forms of `global_cardinality`. In a closed one, every variable takes a value of the cover. */
function defineCardinalities(isClosed: boolean): Definition[] {
  const suffix = isClosed ? "_closed" : "";
  const isCovered = (values: readonly number[], cover: readonly number[]): boolean =>
    !isClosed || values.every((value) => cover.includes(value));
  const close = (scope: Scope, variables: readonly IntVar[], cover: readonly number[]): void => {
    const covered = IntSet.of(cover);
    if (isClosed) for (const x of variables) scope.restrict(x, covered);
  };
  const escapes = (scope: Scope, variables: readonly IntVar[], cover: readonly number[]): Lit[] =>
    isClosed ? outsiders(scope, variables, cover) : [];
  const canAddUp = (length: number, lows: readonly number[], highs: readonly number[]): boolean =>
    !isClosed || (sum(lows) <= length && length <= sum(highs));
  return [
    define({
      name: `fzn_global_cardinality${suffix}`,
      signature: ["var int[]", "int[]", "var int[]"],
      reference: CARDINALITY_REFERENCE,
      validate: ([, cover, counts]) => lengthFault(cover, counts),
      holds: ([values, cover, counts]) => isCovered(values, cover) && hasCounts(values, cover, counts),
      post(scope, [variables, cover, counts], strength) {
        close(scope, variables, cover);
        postCounts(scope, variables, cover, counts, strength);
      },
      implyNot: (scope, [variables, cover, counts], guard) =>
        scope.clause([
          not(guard),
          ...escapes(scope, variables, cover),
          ...wrongCounts(scope, variables, cover, counts),
        ]),
    }),
    define({
      name: `fzn_global_cardinality_low_up${suffix}`,
      signature: ["var int[]", "int[]", "int[]", "int[]"],
      reference: CARDINALITY_REFERENCE,
      validate: ([, cover, lows, highs]) => lengthFault(cover, lows, highs),
      holds: ([values, cover, lows, highs]) =>
        isCovered(values, cover) &&
        canAddUp(values.length, lows, highs) &&
        hasCountsWithin(values, cover, lows, highs),
      post(scope, [variables, cover, lows, highs], strength) {
        if (!canAddUp(variables.length, lows, highs)) return scope.fail();
        close(scope, variables, cover);
        postCountsWithin(scope, variables, cover, lows, highs, strength);
      },
      implyNot(scope, [variables, cover, lows, highs], guard) {
        if (!canAddUp(variables.length, lows, highs)) return;
        scope.clause([
          not(guard),
          ...escapes(scope, variables, cover),
          ...strayCounts(scope, variables, cover, lows, highs),
        ]);
      },
    }),
  ];
}

export const countingDefinitions: readonly Definition[] = [
  defineCount("fzn_count_eq", "="),
  defineCount("fzn_count_neq", "!="),
  defineCount("fzn_count_geq", "<="),
  defineCount("fzn_count_gt", "<"),
  defineCount("fzn_count_leq", ">="),
  defineCount("fzn_count_lt", ">"),
  defineEitherWay(
    {
      name: "fzn_among",
      signature: ["var int", "var int[]", "set"],
      reference: COUNT_REFERENCE,
      holds: ([count, values, set]) => values.filter((value) => set.has(value)).length === count,
    },
    (scope, [count, variables, set], guard, isTrue) =>
      postCount(
        scope,
        variables.map((x) => memberLiteral(scope, x, set)),
        isTrue ? "=" : "!=",
        count,
        guard,
      ),
  ),
  ...defineCardinalities(false),
  ...defineCardinalities(true),
  defineEitherWay(
    {
      name: "fzn_nvalue",
      signature: ["var int", "var int[]"],
      reference: {
        algorithm:
          "a sum of literals for the values used, the sum of the repeats, and greedy disjoint domains; pairwise equalities on wide domains",
        strength: "value, with bounds on the count from both sides",
        cost: "O(nd) literals, and time per run",
      },
      holds: ([count, values]) => new Set(values).size === count,
    },
    (scope, [count, variables], guard, isTrue) => {
      if (isTrue && scope.store.isTrue(guard)) return postDistinctCount(scope, count, variables);
      const actual = scope.newInt(0, variables.length);
      postDistinctCount(scope, actual, variables);
      postRelation(scope, actual, isTrue ? "=" : "!=", count, 0, guard);
    },
  ),
  defineEitherWay(
    {
      name: "fzn_sliding_sum",
      signature: ["int", "int", "int", "var int[]"],
      reference: {
        algorithm: "a sum for each short window; differences of running totals for long ones",
        strength: "bounds on each window",
        cost: "O(n) terms",
      },
      validate: ([, , width]) => (width < 0 ? `the window cannot have ${width} items` : undefined),
      holds: (values) => windowsAreWithin(...values),
    },
    postSlidingSum,
  ),
];
