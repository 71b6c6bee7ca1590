import { minus } from "../../kernel/types.js";
import { define, type Definition } from "../definition.js";
import type { Relation } from "../linear/post.js";
import { defineEitherWay } from "../shared/either-way.js";
import { asIntegers, type Kind } from "../shared/kinds.js";
import { postChain } from "./chain.js";
import { firstGreatest, postFirstGreatest } from "./extreme-position.js";
import { compareLex, postLex } from "./lex.js";
import { followsChain, growsByOne, postSequenceChain, postValueChain } from "./precede.js";
import { postSort } from "./sort.js";

function lex(kind: Kind, isStrict: boolean): Definition {
  return defineEitherWay(
    {
      name: `fzn_lex_${isStrict ? "less" : "lesseq"}_${kind}`,
      signature: [`var ${kind}[]`, `var ${kind}[]`],
      reference: {
        algorithm: "a literal for each tied prefix, guarding one comparison",
        strength: "domain, on distinct variables",
        cost: "O(n) size",
      },
      holds: ([xs, ys]) => compareLex(xs, ys) <= (isStrict ? -1 : 0),
    },
    (scope, args, guard, isTrue) => {
      const [xs, ys] = args.map((handles) => asIntegers(scope, kind, handles));
      if (isTrue) postLex(scope, xs, ys, isStrict, guard);
      else postLex(scope, ys, xs, !isStrict, guard);
    },
  );
}

/** The same relation between each item and the next. */
function chain(
  name: string,
  kind: Kind,
  relation: Relation,
  test: (a: number, b: number) => boolean,
): Definition {
  return defineEitherWay(
    {
      name: `fzn_${name}_${kind}`,
      signature: [`var ${kind}[]`],
      reference: {
        algorithm: "a binary relation on each two neighbours",
        strength: "domain",
        cost: "O(n) size",
      },
      holds: ([values]) => values.every((value, i) => i === 0 || test(values[i - 1], value)),
    },
    (scope, [handles], guard, isTrue) =>
      postChain(scope, asIntegers(scope, kind, handles), relation, guard, isTrue),
  );
}

function extremePosition(kind: Kind, isGreatest: boolean): Definition {
  return define({
    name: `cpg_arg_${isGreatest ? "max" : "min"}_${kind}`,
    signature: [`var ${kind}[]`, "int", "var int"],
    reference: {
      algorithm:
        "the extreme value as a variable, an element, and strict bounds on the items before the index",
      strength: "bounds on each part",
      cost: "O(n) per run",
    },
    holds: ([values, first, index]) =>
      values.length > 0 &&
      index - first === firstGreatest(isGreatest ? values : values.map((value) => -value)),
    post(scope, [handles, first, index]): void {
      const xs = asIntegers(scope, kind, handles);
      postFirstGreatest(scope, isGreatest ? xs : xs.map(minus), first, index);
    },
  });
}

const PREFIX_CLAUSES = "clauses on which values each prefix has";

export const orderDefinitions: readonly Definition[] = [
  ...(["int", "bool"] as const).flatMap((kind) => [
    lex(kind, true),
    lex(kind, false),
    chain("increasing", kind, "<=", (a, b) => a <= b),
    extremePosition(kind, true),
    extremePosition(kind, false),
  ]),
  chain("strictly_increasing", "int", "<", (a, b) => a < b),
  chain("all_equal", "int", "=", (a, b) => a === b),
  defineEitherWay(
    {
      name: "fzn_value_precede_int",
      signature: ["int", "int", "var int[]"],
      reference: { algorithm: PREFIX_CLAUSES, strength: "domain, on distinct variables", cost: "O(n) size" },
      holds: ([before, after, values]) => followsChain([before, after], values),
    },
    (scope, [before, after, xs], guard, isTrue) => postValueChain(scope, [before, after], xs, guard, isTrue),
  ),
  defineEitherWay(
    {
      name: "fzn_value_precede_chain_int",
      signature: ["int[]", "var int[]"],
      reference: {
        algorithm: `${PREFIX_CLAUSES}; as \`seq_precede_chain\` if the chain is 1, 2, ... up to the greatest value`,
        strength: "at least domain on each two neighbouring values, or bounds",
        cost: "O(nk) size for k values",
      },
      holds: ([order, values]) => followsChain(order, values),
    },
    (scope, [order, xs], guard, isTrue) => postValueChain(scope, order, xs, guard, isTrue),
  ),
  defineEitherWay(
    {
      name: "fzn_seq_precede_chain_int",
      signature: ["var int[]"],
      reference: {
        algorithm: "a running maximum that grows by at most one",
        strength: "bounds",
        cost: "O(n) size",
      },
      holds: ([values]) => growsByOne(values),
    },
    (scope, [xs], guard, isTrue) => postSequenceChain(scope, xs, guard, isTrue),
  ),
  define({
    name: "fzn_sort",
    signature: ["var int[]", "var int[]"],
    reference: {
      algorithm:
        "equal counts of each value and up to each value; on wide domains, a sorting network, or order statistics for a long array",
      strength: "bounds on each count, comparator or rank",
      cost: "O(nd) size for d values, or O(n log² n); O(n log n) per run on a long array",
    },
    validate: ([xs, ys]) =>
      xs.length === ys.length ? undefined : `its arrays have ${xs.length} and ${ys.length} items`,
    holds: ([xs, ys]) => xs.toSorted((a, b) => a - b).every((value, i) => value === ys[i]),
    post: (scope, [xs, ys]) => postSort(scope, xs, ys),
  }),
];
