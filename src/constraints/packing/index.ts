import { sum } from "../../kernel/integers.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { define, type Definition, type Reference } from "../definition.js";
import { unequalLengths } from "../shared/lengths.js";
import { everyPair } from "../shared/pairs.js";
import { postCapacities, postCapacity, postLoads } from "./bin-packing.js";
import { postDiffn } from "./diffn.js";

type Numbers = readonly number[];

const BIN_REFERENCE: Reference = {
  algorithm: "a sum for each bin, and the sum of the loads",
  strength: "bounds on each sum",
  cost: "O(1) per change, O(n) per run that prunes",
};

function defineDiffn(name: string, isStrict: boolean): Definition {
  return define({
    name,
    signature: ["var int[]", "var int[]", "var int[]", "var int[]"],
    reference: {
      algorithm:
        "four Booleans for how each pair lies, or a scan of the pairs and a sweep for many rectangles; a `cumulative` along each axis",
      strength: "bounds on each pair, and time-table on each axis",
      cost: "O(n) per change, and that of `cumulative`",
    },
    validate: unequalLengths,
    holds([xs, ys, widths, heights]) {
      const isExempt = (i: number): boolean => !isStrict && (widths[i] === 0 || heights[i] === 0);
      const precedes = (i: number, j: number): boolean =>
        xs[i] + widths[i] <= xs[j] || ys[i] + heights[i] <= ys[j];
      return everyPair(xs.length, (i, j) => precedes(i, j) || precedes(j, i) || isExempt(i) || isExempt(j));
    },
    post: (scope, args) => postDiffn(scope, args, isStrict),
  });
}

function itemFault(bins: readonly unknown[], weights: Numbers): string | undefined {
  if (sum(weights.map(Math.abs)) <= LARGEST_BOUND) return unequalLengths([bins, weights]);
  return "the weights add up to more than 2^52, beyond which arithmetic would not be exact";
}

function signFault(weights: Numbers, capacities: Numbers): string | undefined {
  const negative = [...weights, ...capacities].find((value) => value < 0);
  return negative === undefined
    ? undefined
    : `weights and capacities cannot be negative, but one is ${negative}`;
}

/** The weight in each bin that has an item. */
function loadsOf(bins: Numbers, weights: Numbers): Map<number, number> {
  const loads = new Map<number, number>();
  bins.forEach((bin, i) => loads.set(bin, (loads.get(bin) ?? 0) + weights[i]));
  return loads;
}

/** Whether all items are in the bins numbered from `first`, and each load `agrees` with the figure for its bin. */
function binsAgree(
  [figures, bins, weights, first]: readonly [Numbers, Numbers, Numbers, number],
  agrees: (load: number, figure: number) => boolean,
): boolean {
  const loads = loadsOf(bins, weights);
  return (
    bins.every((bin) => bin >= first && bin - first < figures.length) &&
    figures.every((figure, b) => agrees(loads.get(first + b) ?? 0, figure))
  );
}

export const packingDefinitions: readonly Definition[] = [
  defineDiffn("fzn_diffn", true),
  defineDiffn("fzn_diffn_nonstrict", false),
  define({
    name: "fzn_bin_packing",
    signature: ["int", "var int[]", "int[]"],
    reference: {
      ...BIN_REFERENCE,
      algorithm: `${BIN_REFERENCE.algorithm}; a \`cumulative\` on wide domains`,
    },
    validate: ([capacity, bins, weights]) => itemFault(bins, weights) ?? signFault(weights, [capacity]),
    holds: ([capacity, bins, weights]) =>
      [...loadsOf(bins, weights).values()].every((load) => load <= capacity),
    post: (scope, [capacity, bins, weights]) => postCapacity(scope, { bins, weights }, capacity),
  }),
  define({
    name: "cpg_bin_packing_capa",
    signature: ["int[]", "var int[]", "int[]", "int"],
    reference: BIN_REFERENCE,
    validate: ([capacities, bins, weights]) => itemFault(bins, weights) ?? signFault(weights, capacities),
    holds: (values) => binsAgree(values, (load, capacity) => load <= capacity),
    post: (scope, [capacities, bins, weights, first]) =>
      postCapacities(scope, { bins, weights }, capacities, first),
  }),
  define({
    name: "cpg_bin_packing_load",
    signature: ["var int[]", "var int[]", "int[]", "int"],
    reference: BIN_REFERENCE,
    validate: ([, bins, weights]) => itemFault(bins, weights),
    holds: (values) => binsAgree(values, (load, stated) => load === stated),
    post: (scope, [loads, bins, weights, first]) => postLoads(scope, { bins, weights }, loads, first),
  }),
];
