import { allOf } from "../../src/constraints/boolean/clauses.js";
import { postTotal } from "../../src/constraints/counting/count.js";
import { postRelation, relationLiteral } from "../../src/constraints/linear/post.js";
import type { Scope } from "../../src/groups/scope.js";
import { indices } from "../../src/kernel/arrays.js";
import { type IntVar, type Lit, not } from "../../src/kernel/types.js";
import { count, post, quickest, ratio, solve, tabulate } from "./measure.js";

/** Words of `symbols` symbols, each `copies` times. The paper's figures are group over decomposition. */
const CASES = [
  { copies: 3, symbols: 4, words: 6, paperNodes: 1045 / 2192, paperTime: 0.06 / 0.03 },
  { copies: 4, symbols: 4, words: 8, paperNodes: 10_104 / 20_564, paperTime: 2.32 / 3.23 },
];
type Case = (typeof CASES)[number];

const DISTANCE = 4;
/** The ways to swap four places in pairs: the partner of each place. */
const SWAPS = [
  [1, 0, 3, 2],
  [2, 3, 0, 1],
  [3, 2, 1, 0],
];

/** Posts `guard <-> all_different(variables)`. */
type Reify = (root: Scope, variables: IntVar[], guard: Lit) => void;

const byGroup: Reify = (root, variables, guard) =>
  post(root, "fzn_all_different_int_reif", [variables, guard], "domain");

const byPairs: Reify = (root, variables, guard) => {
  const pairs = variables.flatMap((x, i) =>
    variables.slice(0, i).map((y) => relationLiteral(root, x, "!=", y)),
  );
  root.equivalent(guard, allOf(root, pairs));
};

/** Two words differ in four places. Their symbols there are all different, in both words, or else swapped in pairs. */
function postPair(root: Scope, words: IntVar[][], symbols: number, reify: Reify): IntVar[] {
  const store = root.store;
  const places = indices(DISTANCE).map(() => root.newInt(1, words[0].length));
  for (let k = 1; k < DISTANCE; k++) postRelation(root, places[k - 1], "<", places[k]);
  const differs = words[0].map((x, i) => relationLiteral(root, x, "!=", words[1][i]));
  postTotal(
    root,
    differs.map((literal) => store.asInt(literal)),
    "=",
    DISTANCE,
  );
  differs.forEach((literal, i) => {
    root.equivalent(
      not(literal),
      allOf(
        root,
        places.map((place) => not(store.eq(place, i + 1))),
      ),
    );
  });
  const areDistinct = root.newBool();
  const [from, to] = words.map((word) => {
    const moved = places.map(() => root.newInt(1, symbols));
    places.forEach((place, k) => post(root, "array_var_int_element", [place, word, moved[k]]));
    reify(root, moved, areDistinct);
    return moved;
  });
  from.forEach((x, k) => postRelation(root, x, "!=", to[k]));
  const swaps = SWAPS.map((partners) =>
    allOf(
      root,
      partners.map((j, k) => relationLiteral(root, from[k], "=", to[j])),
    ),
  );
  root.clause([areDistinct, ...swaps]);
  return [store.asInt(not(areDistinct)), ...places, ...from, ...to];
}

/** An equidistant frequency permutation array, with its words and its columns in lexicographic order. */
function efpa(root: Scope, { copies, symbols, words }: Case, reify: Reify): IntVar[] {
  const rows = indices(words).map(() => indices(copies * symbols).map(() => root.newInt(1, symbols)));
  const columns = rows[0].map((_, i) => rows.map((row) => row[i]));
  for (const row of rows) {
    for (let symbol = 1; symbol <= symbols; symbol++) {
      const uses = row.map((x) => root.store.asInt(root.store.eq(x, symbol)));
      postTotal(root, uses, "=", copies);
    }
  }
  for (const lines of [rows, columns]) {
    for (let i = 1; i < lines.length; i++) post(root, "fzn_lex_lesseq_int", [lines[i - 1], lines[i]]);
  }
  return rows.flatMap((row, i) => [
    ...rows.slice(0, i).flatMap((other) => postPair(root, [other, row], symbols, reify)),
    ...row,
  ]);
}

export function reifiedAllDifferent(): string {
  const header = [
    ...["d, λ, q, v", "Decomposed nodes", "Group nodes", "Ratio", "Paper's ratio"],
    ...["Decomposed ms", "Group ms", "Ratio", "Paper's ratio"],
  ];
  return tabulate(header, CASES, (subject, learns) => {
    const [decomposed, grouped] = quickest(
      [byPairs, byGroup].map(
        (reify) => () => solve((root) => efpa(root, subject, reify), { learns, failureLimit: 20_000 }),
      ),
    );
    return [
      [DISTANCE, subject.copies, subject.symbols, subject.words].join(", "),
      count(decomposed.nodes, decomposed),
      count(grouped.nodes, grouped),
      ratio(grouped.nodes, decomposed.nodes),
      subject.paperNodes.toFixed(2),
      decomposed.milliseconds.toFixed(1),
      grouped.milliseconds.toFixed(1),
      ratio(grouped.milliseconds, decomposed.milliseconds),
      subject.paperTime.toFixed(2),
    ];
  });
}
