// The global constraints. Where a value stands for a position, it counts from 0.
import { IntSet } from "../../kernel/int-set.js";
import { checkLengths, isRange, toArray, toArrayOf, toCount, toInteger, toRecord, toSet } from "../checks.js";
import type { Automaton, Constraint, IntegerSet, Numeric, Range, Rectangle } from "../types/modelling.js";
import { type Call, call, toWhole } from "./nodes.js";

/** An automaton is solved as a matrix, with a column for each value from its least to its greatest. */
const LARGEST_MATRIX = 1 << 24;

function wholes(items: unknown, what: string): ReturnType<typeof toWhole>[] {
  return toArrayOf(items, what, toWhole);
}

/** A global on one array. `first` is for those that are told where positions start. */
function overArray(caller: string, name: string, items: unknown, first?: 0): Call {
  const list = wholes(items, `the argument of ${caller}`);
  return call(name, first === undefined ? [list] : [list, first], [caller, list]);
}

function overPair(caller: string, name: string, pair: readonly unknown[]): Call {
  const lists = pair.map((items, i) => wholes(items, `argument ${i + 1} of ${caller}`));
  return call(name, lists, [caller, ...lists]);
}

export function allDifferent(items: readonly Numeric[]): Constraint {
  return overArray("allDifferent", "fzn_all_different_int", items);
}

/** Only the values in `except` may be taken more than once. */
export function allDifferentExcept(items: readonly Numeric[], except: IntegerSet): Constraint {
  const args = [
    wholes(items, "the items of allDifferentExcept"),
    toSet(except, "argument 2 of allDifferentExcept"),
  ];
  return call("fzn_alldifferent_except", args, ["allDifferentExcept", ...args]);
}

export function allEqual(items: readonly Numeric[]): Constraint {
  return overArray("allEqual", "fzn_all_equal_int", items);
}

/** No item is less than the one before it. */
export function increasing(items: readonly Numeric[]): Constraint {
  return overArray("increasing", "fzn_increasing_int", items);
}

export function strictlyIncreasing(items: readonly Numeric[]): Constraint {
  return overArray("strictlyIncreasing", "fzn_strictly_increasing_int", items);
}

/** `first` comes before `second` in dictionary order. */
export function lexLess(first: readonly Numeric[], second: readonly Numeric[]): Constraint {
  return overPair("lexLess", "fzn_lex_less_int", [first, second]);
}

export function lexLessEq(first: readonly Numeric[], second: readonly Numeric[]): Constraint {
  return overPair("lexLessEq", "fzn_lex_lesseq_int", [first, second]);
}

/** Each of `values` first occurs among the items only after the one before it has. */
export function valuePrecedeChain(items: readonly Numeric[], values: readonly number[]): Constraint {
  const list = wholes(items, "the items of valuePrecedeChain");
  const chain = toArrayOf(values, "the values of valuePrecedeChain", toInteger);
  return call("fzn_value_precede_chain_int", [chain, list], ["valuePrecedeChain", list, chain]);
}

/** Going from each position `i` to `next[i]` makes one tour through them all. */
export function circuit(next: readonly Numeric[]): Constraint {
  return overArray("circuit", "cpg_circuit", next, 0);
}

/** Like `circuit`, but the tour leaves out each `i` with `next[i] = i`. */
export function subcircuit(next: readonly Numeric[]): Constraint {
  return overArray("subcircuit", "cpg_subcircuit", next, 0);
}

/** `f[i] = j` exactly when `g[j] = i`. */
export function inverse(f: readonly Numeric[], g: readonly Numeric[]): Constraint {
  const [forth, back] = [f, g].map((items, i) => wholes(items, `argument ${i + 1} of inverse`));
  return call("cpg_inverse", [forth, 0, back, 0], ["inverse", forth, back]);
}

/** The items equal one of the rows. */
export function table(items: readonly Numeric[], rows: readonly (readonly number[])[]): Constraint {
  const list = wholes(items, "the items of table");
  const tuples = toArray(rows, "the rows of table").map((row) => toArrayOf(row, "a row of table", toInteger));
  for (const row of tuples) checkLengths("table", { items: list, "values in a row": row });
  return call("cpg_table_int", [list, tuples.flat()], ["table", list, tuples]);
}

/** Reading the items in order can lead the automaton from its start to an accepting state. */
export function regular(items: readonly Numeric[], automaton: Automaton): Constraint {
  const word = wholes(items, "the items of regular");
  const { start, accepting, transitions } = toRecord(automaton, "the automaton of regular");
  const states = new Map<unknown, number>();
  const numberOf = (state: unknown, what: string): number => {
    if (typeof state !== "string") toInteger(state, `${what}, unless it is a string,`);
    if (!states.has(state)) states.set(state, states.size + 1);
    return states.get(state)!;
  };
  const first = numberOf(start, "the start of an automaton");
  const finals = IntSet.of(toArrayOf(accepting, "the accepting states of an automaton", numberOf));
  const arcs = toArrayOf(transitions, "the transitions of an automaton", toArray).map(
    ([from, value, to]) => ({
      from: numberOf(from, "the source of a transition"),
      value: toInteger(value, "the value of a transition"),
      to: numberOf(to, "the target of a transition"),
    }),
  );
  const { min, max } = IntSet.of(arcs.length > 0 ? arcs.map(({ value }) => value) : [0]);
  const width = max - min + 1;
  if (states.size * width > LARGEST_MATRIX)
    throw new RangeError(`regular: the values span ${min}..${max}, which is too wide; number them from 0`);
  const targets = new Array<IntSet>(states.size * width).fill(IntSet.EMPTY);
  for (const { from, value, to } of arcs) {
    const cell = (from - 1) * width + value - min;
    targets[cell] = targets[cell].union(IntSet.range(to, to));
  }
  const isDeterministic = targets.every(({ size }) => size <= 1);
  const matrix = isDeterministic ? targets.map((set) => (set.isEmpty ? 0 : set.min)) : targets;
  const args = [word, states.size, IntSet.range(min, max), matrix, first, finals];
  return call(isDeterministic ? "cpg_regular" : "cpg_regular_nfa", args, ["regular", word, "…"]);
}

/** `values[i]` occurs `counts[i]` times among the items, or a number of times in that range. */
export function globalCardinality(
  items: readonly Numeric[],
  values: readonly number[],
  counts: readonly Numeric[] | readonly Range[],
): Constraint {
  const list = wholes(items, "the items of globalCardinality");
  const cover = toArrayOf(values, "the values of globalCardinality", toInteger);
  const what = "the counts of globalCardinality";
  const given = toArray(counts, what);
  const shown = ["globalCardinality", list, cover, given] as const;
  if (!given.every(isRange)) return call("fzn_global_cardinality", [list, cover, wholes(given, what)], shown);
  const [lows, highs] = (["min", "max"] as const).map((end) =>
    given.map((range) => toInteger(range[end], `each ${end} in ${what}`)),
  );
  return call("fzn_global_cardinality_low_up", [list, cover, lows, highs], shown);
}

/** The sum of every `width` neighbouring items lies in the range. */
export function slidingSum(items: readonly Numeric[], width: number, range: Range): Constraint {
  const list = wholes(items, "the items of slidingSum");
  const { min, max } = toRecord(range, "the range of slidingSum");
  const limits = [min, max].map((end) => toInteger(end, "each end of the range of slidingSum"));
  const args = [...limits, toCount(width, "the width of slidingSum"), list];
  return call("fzn_sliding_sum", args, ["slidingSum", list, width, { min, max }]);
}

/** Item `i` has `weights[i]` and goes in bin `bins[i]`. No bin `b` holds more than `capacities[b]`. */
export function binPacking(
  bins: readonly Numeric[],
  weights: readonly number[],
  capacities: readonly number[],
): Constraint {
  const limits = toArrayOf(capacities, "the capacities of binPacking", toInteger);
  const items = [
    wholes(bins, "the bins of binPacking"),
    toArrayOf(weights, "the weights of binPacking", toInteger),
  ];
  return call("cpg_bin_packing_capa", [limits, ...items, 0], ["binPacking", ...items, limits]);
}

/** Like `binPacking`, but bin `b` holds exactly `loads[b]`. */
export function binPackingLoad(
  bins: readonly Numeric[],
  weights: readonly number[],
  loads: readonly Numeric[],
): Constraint {
  const totals = wholes(loads, "the loads of binPackingLoad");
  const items = [
    wholes(bins, "the bins of binPackingLoad"),
    toArrayOf(weights, "the weights of binPackingLoad", toInteger),
  ];
  return call("cpg_bin_packing_load", [totals, ...items, 0], ["binPackingLoad", ...items, totals]);
}

/** No two rectangles overlap. */
export function diffn(rectangles: readonly Rectangle[]): Constraint {
  const list = toArrayOf(rectangles, "the argument of diffn", toRecord);
  const args = ["x", "y", "width", "height"].map((field) =>
    list.map((rectangle) => toWhole(rectangle[field], `the ${field} of a rectangle`)),
  );
  return call("fzn_diffn", args, ["diffn", ...args]);
}
