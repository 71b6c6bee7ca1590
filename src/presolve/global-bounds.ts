import { IntSet } from "../kernel/int-set.js";
import { sum } from "../kernel/integers.js";
import type { Operand, Term } from "../model/model.js";
import type { Domains } from "./domains.js";

/** Narrows the variables of a global to bounds that all its solutions keep. Domains may be infinite. */
type BoundsRule = (domains: Domains, args: readonly Operand[]) => void;

function termsOf(operand: Operand): readonly Term[] {
  return Array.isArray(operand) ? (operand as Term[]) : [operand as Term];
}

function boundAll(domains: Domains, operand: Operand, low: number, high: number): void {
  for (const term of termsOf(operand)) domains.bound(term, low, high);
}

/** Each of `targets` equals one of `sources`. */
function boundByHull(domains: Domains, targets: Operand, sources: readonly Term[]): void {
  const low = sources.reduce<number>((least, term) => Math.min(least, domains.min(term)), Infinity);
  const high = sources.reduce<number>((most, term) => Math.max(most, domains.max(term)), -Infinity);
  if (sources.length > 0) boundAll(domains, targets, low, high);
}

// In these rules, each parameter is the position of an argument.

/** `target` holds positions in `array`, counted from `first`. */
function positions(target: number, array: number, first: number): BoundsRule {
  return (domains, args) => {
    const low = args[first] as number;
    boundAll(domains, args[target], low, low + (termsOf(args[array]).length - 1));
  };
}

/** `target` holds counts of the items of `array`. */
function counts(target: number, array: number): BoundsRule {
  return (domains, args) => boundAll(domains, args[target], 0, termsOf(args[array]).length);
}

/** `target` holds sums of some of `weights`. */
function subsetSums(target: number, weights: number): BoundsRule {
  return (domains, args) => {
    const total = (pick: typeof Math.min): number => sum((args[weights] as number[]).map((w) => pick(w, 0)));
    boundAll(domains, args[target], total(Math.min), total(Math.max));
  };
}

/** `target` is a sum with one of `costs` for each letter of the word, which is the first argument. */
function wordCost(target: number, costs: number): BoundsRule {
  return (domains, args) => {
    const extreme = (pick: typeof Math.min): number =>
      termsOf(args[0]).length * (args[costs] as number[]).reduce((a, b) => pick(a, b), 0);
    boundAll(domains, args[target], extreme(Math.min), extreme(Math.max));
  };
}

/** `target` holds values from `source`, which is an array, a set or an array of sets. */
function among(target: number, source: number): BoundsRule {
  return (domains, args) => {
    const items = [args[source]].flat() as (Term | IntSet)[];
    const ends = items.flatMap((item) => (item instanceof IntSet ? item.edges : item));
    boundByHull(domains, args[target], ends);
  };
}

function notNegative(target: number): BoundsRule {
  return (domains, args) => boundAll(domains, args[target], 0, Infinity);
}

function all(...rules: BoundsRule[]): BoundsRule {
  return (domains, args) => rules.forEach((rule) => rule(domains, args));
}

const table: BoundsRule = (domains, args) => {
  const [terms, cells] = args as [Term[], number[]];
  terms.forEach((term, column) => {
    const values: number[] = [];
    for (let at = column; at < cells.length; at += terms.length) values.push(cells[at]);
    boundByHull(domains, term, values);
  });
};

const increasing: BoundsRule = (domains, args) => {
  const terms = args[0] as Term[];
  for (let i = 1; i < terms.length; i++) domains.bound(terms[i], domains.min(terms[i - 1]), Infinity);
  for (let i = terms.length - 1; i > 0; i--) domains.bound(terms[i - 1], -Infinity, domains.max(terms[i]));
};

const allEqual: BoundsRule = (domains, args) => {
  increasing(domains, args);
  increasing(domains, [(args[0] as Term[]).toReversed()]);
};

const firstChoice: BoundsRule = (domains, args) => {
  const [conditions, items, result] = args as [Term[], Term[], Term];
  if (conditions.some((condition) => domains.min(condition) === 1)) boundByHull(domains, result, items);
};

const element2d: BoundsRule = (domains, args) => {
  const [firstRow, firstColumn, columns] = [args[1], args[3], args[4]] as number[];
  const items = args[5] as Term[];
  boundAll(domains, args[0], firstRow, firstRow + (items.length / columns - 1));
  boundAll(domains, args[2], firstColumn, firstColumn + (columns - 1));
  boundByHull(domains, args[6], items);
};

/** The arguments of a graph constraint that name nodes. */
function nodes(...targets: number[]): BoundsRule {
  return all(...targets.map((target) => positions(target, 3, 2)));
}

/** For each rule, the globals that it applies to. */
const RULES: readonly (readonly [BoundsRule, ...string[]])[] = [
  [table, "cpg_table_int"],
  [among(0, 2), "cpg_regular", "cpg_regular_nfa"],
  [all(among(0, 3), wordCost(1, 7)), "cpg_cost_regular"],
  [among(0, 3), "cpg_mdd"],
  [all(among(0, 4), wordCost(1, 6)), "cpg_cost_mdd"],
  [positions(0, 0, 1), "cpg_circuit", "cpg_subcircuit"],
  [all(positions(0, 2, 3), positions(2, 0, 1)), "cpg_inverse"],
  [positions(2, 0, 1), "cpg_arg_max_int", "cpg_arg_min_int", "cpg_arg_max_bool", "cpg_arg_min_bool"],
  [positions(1, 0, 3), "cpg_bin_packing_capa"],
  [all(positions(1, 0, 3), subsetSums(0, 2)), "cpg_bin_packing_load"],
  [counts(2, 0), "fzn_count_eq", "fzn_global_cardinality"],
  [all(counts(2, 0), among(0, 1)), "fzn_global_cardinality_closed"],
  [among(0, 1), "fzn_global_cardinality_low_up_closed"],
  [counts(0, 1), "fzn_among", "fzn_nvalue"],
  [all(among(0, 1), among(1, 0)), "fzn_sort"],
  [increasing, "fzn_increasing_int", "fzn_strictly_increasing_int"],
  [allEqual, "fzn_all_equal_int"],
  [firstChoice, "fzn_if_then_else_var_int"],
  [element2d, "cpg_int_element2d", "cpg_bool_element2d"],
  [notNegative(1), "fzn_disjunctive", "fzn_disjunctive_strict"],
  [all(notNegative(1), notNegative(2)), "fzn_cumulative"],
  [nodes(5), "cpg_reachable", "cpg_dreachable", "cpg_tree", "cpg_dtree"],
  [nodes(5, 6), "cpg_path", "cpg_dpath"],
  [all(subsetSums(6, 5), nodes(7, 8)), "cpg_bounded_path", "cpg_bounded_dpath"],
  [subsetSums(6, 5), "cpg_steiner"],
  [all(subsetSums(6, 5), nodes(7)), "cpg_dsteiner"],
];

/** What each global says about the bounds of its variables, so that a `var int` in it needs no assumed range. */
export const GLOBAL_BOUNDS: ReadonlyMap<string, BoundsRule> = new Map(
  RULES.flatMap(([rule, ...names]) => names.map((name) => [name, rule] as const)),
);
