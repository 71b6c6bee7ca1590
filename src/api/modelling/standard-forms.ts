// The globals as MiniZinc's library declares them, restated as the solver's own. Their positions count from 1.

type Args = readonly unknown[];

/** The name of a constraint in FlatZinc, then its arguments. */
export type Restated = readonly [name: string, ...args: unknown[]];

export interface StandardForm {
  readonly name: string;
  readonly arity: number;
  restate(args: Args): Restated;
}

/** The parameters of `restate` give the arity. */
function form(name: string, restate: (...args: unknown[]) => Restated): StandardForm {
  return { name, arity: restate.length, restate: (args) => restate(...args) };
}

/** A form that has the arguments of the solver's own, and then `extra`. */
function renamed(name: string, arity: number, target: string, ...extra: unknown[]): StandardForm {
  return { name, arity, restate: (args) => [target, ...args, ...extra] };
}

/** Whatever is no array passes, to be refused when the arguments are checked. */
function reversed(items: unknown): unknown {
  return Array.isArray(items) ? items.flat(Infinity).reverse() : items;
}

/** An alphabet may be given by its size. */
function alphabet(letters: unknown): unknown {
  return typeof letters === "number" ? { min: 1, max: letters } : letters;
}

function allNodes(count: unknown): unknown {
  return Number.isInteger(count) && (count as number) >= 0 ? new Array(count).fill(true) : count;
}

/** Most graph constraints may also be given the numbers of nodes and edges first. */
function withCounts(plain: StandardForm): StandardForm[] {
  return [plain, { ...plain, arity: plain.arity + 2, restate: (args) => plain.restate(args.slice(2)) }];
}

function graphForms(d: "" | "d"): StandardForm[] {
  return [
    form(`${d}connected`, (from, to, ns, es) => [`cpg_${d}connected`, from, to, 1, ns, es]),
    ...[
      ...[`${d}reachable`, `${d}tree`].map((name) =>
        form(name, (from, to, root, ns, es) => [`cpg_${name}`, from, to, 1, ns, es, root]),
      ),
      form(`${d}path`, (from, to, s, t, ns, es) => [`cpg_${d}path`, from, to, 1, ns, es, s, t]),
      form(`bounded_${d}path`, (from, to, w, s, t, ns, es, k) => [
        `cpg_bounded_${d}path`,
        from,
        to,
        1,
        ns,
        es,
        w,
        k,
        s,
        t,
      ]),
    ].flatMap(withCounts),
  ];
}

export const STANDARD_FORMS: readonly StandardForm[] = [
  ...["all_different", "alldifferent"].flatMap((name) => [
    renamed(name, 1, "fzn_all_different_int"),
    renamed(`${name}_except`, 2, "fzn_alldifferent_except"),
    renamed(`${name}_except_0`, 1, "fzn_alldifferent_except_0"),
  ]),
  ...["all_equal", "increasing", "strictly_increasing", "seq_precede_chain"].map((name) =>
    renamed(name, 1, `fzn_${name}_int`),
  ),
  ...["lex_less", "lex_lesseq", "value_precede_chain"].map((name) => renamed(name, 2, `fzn_${name}_int`)),
  renamed("value_precede", 3, "fzn_value_precede_int"),
  form("decreasing", (xs) => ["fzn_increasing_int", reversed(xs)]),
  form("strictly_decreasing", (xs) => ["fzn_strictly_increasing_int", reversed(xs)]),
  form("lex_greater", (xs, ys) => ["fzn_lex_less_int", ys, xs]),
  form("lex_greatereq", (xs, ys) => ["fzn_lex_lesseq_int", ys, xs]),
  ...["arg_max", "maximum_arg"].map((name) => form(name, (xs, i) => ["cpg_arg_max_int", xs, 1, i])),
  ...["arg_min", "minimum_arg"].map((name) => form(name, (xs, i) => ["cpg_arg_min_int", xs, 1, i])),
  renamed("maximum", 2, "array_int_maximum"),
  renamed("minimum", 2, "array_int_minimum"),
  renamed("element", 3, "array_var_int_element"),

  renamed("count", 3, "fzn_count_eq"),
  form("at_least", (n, xs, value) => ["fzn_count_leq", xs, value, n]),
  form("at_most", (n, xs, value) => ["fzn_count_geq", xs, value, n]),
  form("exactly", (n, xs, value) => ["fzn_count_eq", xs, value, n]),
  renamed("global_cardinality", 4, "fzn_global_cardinality_low_up"),
  renamed("global_cardinality_closed", 4, "fzn_global_cardinality_low_up_closed"),
  renamed("bin_packing_capa", 3, "cpg_bin_packing_capa", 1),
  renamed("bin_packing_load", 3, "cpg_bin_packing_load", 1),

  renamed("circuit", 1, "cpg_circuit", 1),
  renamed("subcircuit", 1, "cpg_subcircuit", 1),
  form("inverse", (f, g) => ["cpg_inverse", f, 1, g, 1]),

  renamed("table", 2, "cpg_table_int"),
  ...["regular", "regular_nfa"].map((name) =>
    form(name, (xs, q, s, d, q0, f) => [`cpg_${name}`, xs, q, alphabet(s), d, q0, f]),
  ),
  // The solver's own form has as many arguments, but ends in the costs rather than their total.
  form("cost_regular", (xs, q, s, d, q0, f, costs, total) =>
    Array.isArray(total)
      ? ["cpg_cost_regular", xs, q, s, d, q0, f, costs, total]
      : ["cpg_cost_regular", xs, total, q, alphabet(s), d, q0, f, costs],
  ),
  ...["mdd", "mdd_nondet"].map((name) =>
    form(name, (xs, _n, level, _e, from, label, to) => ["cpg_mdd", xs, level, from, label, to]),
  ),
  form("cost_mdd", (xs, _n, level, _e, from, label, cost, to, total) => [
    "cpg_cost_mdd",
    xs,
    total,
    level,
    from,
    label,
    to,
    cost,
  ]),

  ...graphForms(""),
  ...graphForms("d"),
  form("dag", (from, to, ns, es) => ["cpg_dag", from, to, 1, ns, es]),
  form("steiner", (_n, _e, from, to, w, ns, es, k) => ["cpg_steiner", from, to, 1, ns, es, w, k]),
  form("dsteiner", (_n, _e, from, to, w, root, ns, es, k) => [
    "cpg_dsteiner",
    from,
    to,
    1,
    ns,
    es,
    w,
    k,
    root,
  ]),
  form("weighted_spanning_tree", (n, _e, from, to, w, es, k) => [
    "cpg_steiner",
    from,
    to,
    1,
    allNodes(n),
    es,
    w,
    k,
  ]),
  form("d_weighted_spanning_tree", (n, _e, from, to, w, root, es, k) => [
    "cpg_dsteiner",
    from,
    to,
    1,
    allNodes(n),
    es,
    w,
    k,
    root,
  ]),
];
