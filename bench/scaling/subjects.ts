/** An easy satisfaction problem that one global dominates, with no search annotation. */
export interface Subject {
  readonly name: string;
  /** The usual value of `n`. */
  readonly size: number;
  /** MiniZinc, which may use `n`, `N = 1..n` and `noise`. */
  readonly model: string;
}

const PERMUTATION = "array[N] of var N: x;";
const DIGITS = "array[N] of var 0..9: x;";
const WEIGHTS = "array[N] of int: w = [1 + noise(i, 1, 20) | i in N];";
const TRANSITIONS =
  "array2d(1..20, 1..5, [if a = 1 then 0 else 1 + noise(q, a, 20) endif | q in 1..20, a in 1..5])";

/** A ring with two chords from each node. The first node and every tenth are chosen. */
const GRAPH = `
  array[int] of N: from = [i | i in N, k in 1..3];
  array[int] of N: to = [1 + (i + if k = 1 then 0 else noise(i, k, n - 1) endif) mod n | i in N, k in 1..3];
  array[int] of int: w = [1 + noise(e, 1, 20) | e in 1..3 * n];
  array[N] of var bool: nodes; array[1..3 * n] of var bool: edges;`;
const TERMINALS = `${GRAPH} constraint forall(i in N where i mod 10 = 1)(nodes[i]);`;

function subject(name: string, size: number, declarations: string, constraint: string): Subject {
  return { name, size, model: `${declarations} constraint ${constraint};` };
}

/** One for each row of the table of native globals, and for `element`. */
export const SUBJECTS: readonly Subject[] = [
  subject(
    "cumulative",
    100,
    `${WEIGHTS} array[N] of var 0..20 * n: x;`,
    "cumulative(x, w, [1 + noise(i, 2, 5) | i in N], 10)",
  ),
  subject("disjunctive", 50, `${WEIGHTS} array[N] of var 0..20 * n: x;`, "disjunctive(x, w)"),
  subject(
    "diffn",
    30,
    `${WEIGHTS} array[N] of var 0..10 * n: x; array[N] of var 0..60: y;`,
    "diffn(x, y, w, reverse(w))",
  ),
  subject("bin_packing", 50, `${WEIGHTS} array[N] of var 1..n div 3: x;`, "bin_packing(50, x, w)"),
  subject(
    "bin_packing_load",
    50,
    `${WEIGHTS} array[N] of var 1..n div 3: x; array[1..n div 3] of var 0..50: load;`,
    "bin_packing_load(load, x, w)",
  ),
  subject("all_different", 300, PERMUTATION, "all_different(x)"),
  subject(
    "alldifferent_except_0",
    100,
    "array[N] of var 0..n: x;",
    "alldifferent_except_0(x) /\\ count(x, 0) = n div 10",
  ),
  subject("inverse", 100, `${PERMUTATION} array[N] of var N: y;`, "inverse(x, y)"),
  subject("circuit", 100, PERMUTATION, "circuit(x)"),
  subject("subcircuit", 100, PERMUTATION, "subcircuit(x) /\\ forall(i in N where i mod 2 = 0)(x[i] != i)"),
  subject(
    "table",
    2000,
    "array[1..12] of var 0..49: x; array[N, 1..4] of int: rows = array2d(N, 1..4, [noise(i, j + i div 1000, 50) | i in N, j in 1..4]);",
    "forall(k in 0..4)(table([x[2 * k + j] | j in 1..4], rows))",
  ),
  subject(
    "element",
    2000,
    "array[1..5] of var N: x; array[N] of int: a = [noise(i, 1, 50) | i in N]; array[N] of int: b = [noise(i, 2, 1000) | i in N];",
    "all_different([a[i] | i in x]) /\\ sum(i in x)(b[i]) = 2500",
  ),
  subject("regular", 100, "array[N] of var 1..5: x;", `regular(x, 20, 5, ${TRANSITIONS}, 1, 1..3)`),
  subject(
    "cost_regular",
    50,
    "array[N] of var 1..5: x; var 0..3 * n: cost;",
    `cost_regular(x, 20, 5, ${TRANSITIONS}, 1, 1..3, array2d(1..20, 1..5, [noise(a, q, 9) | q in 1..20, a in 1..5]), cost)`,
  ),
  subject("count", 500, `${DIGITS} var 1..9: v;`, "count_eq(x, v, n div 3)"),
  subject("among", 500, DIGITS, "among(n div 3, x, {2, 3, 5})"),
  subject(
    "global_cardinality",
    100,
    "array[N] of var 1..n div 5: x;",
    "global_cardinality(x, [v | v in 1..n div 5], [5 | v in 1..n div 5])",
  ),
  subject("nvalue", 50, PERMUTATION, "nvalue(n div 2, x)"),
  subject("sliding_sum", 500, DIGITS, "sliding_sum(20, 30, 7, x)"),
  subject("lex_less", 500, `${DIGITS} array[N] of var 0..9: y;`, "lex_less(x, y) /\\ sum(x) > sum(y)"),
  subject("increasing", 500, "array[N] of var 1..2 * n: x;", "strictly_increasing(x)"),
  subject("arg_max", 500, `${PERMUTATION} var n div 2..n: i;`, "maximum_arg(x, i)"),
  subject("value_precede", 500, DIGITS, "value_precede(3, 0, x) /\\ x[n] = 0"),
  subject(
    "value_precede_chain",
    100,
    "array[N] of var 1..n div 5: x;",
    "value_precede_chain([v | v in reverse([u | u in 1..n div 5])], x) /\\ x[n] = 1",
  ),
  subject("seq_precede_chain", 100, PERMUTATION, "seq_precede_chain(x) /\\ x[n] = n div 2"),
  subject(
    "sort",
    50,
    `${PERMUTATION} array[N] of var N: y;`,
    "sort(x, y) /\\ y[n div 2] = n div 3 /\\ x[1] > x[n]",
  ),
  subject("connected", 50, TERMINALS, "connected(from, to, nodes, edges)"),
  subject("tree", 50, TERMINALS, "tree(n, 3 * n, from, to, 1, nodes, edges)"),
  subject("path", 50, GRAPH, "dpath(n, 3 * n, from, to, 1, n div 2, nodes, edges)"),
  subject(
    "bounded_path",
    50,
    `${GRAPH} var 0..200: cost;`,
    "bounded_dpath(n, 3 * n, from, to, w, 1, n div 2, nodes, edges, cost)",
  ),
  subject(
    "steiner",
    50,
    `${TERMINALS} var 0..6 * n: cost;`,
    "steiner(n, 3 * n, from, to, w, nodes, edges, cost)",
  ),
  subject("dag", 50, GRAPH, "dag(from, to, nodes, edges) /\\ sum(edges) >= n"),
];
