import { appendTo } from "../kernel/arrays.js";
import type { Term } from "../model/model.js";
import { FIXED } from "./domains.js";
import type { Draft } from "./draft.js";
import { Comparison, LinearView } from "./linear-view.js";
import { Literal } from "./literals.js";
import { Family, shapeOf } from "./shapes.js";

/** `root + offset` is a variable of the `all_different` with this id. */
interface Membership {
  readonly id: number;
  readonly offset: number;
}

/**
 * The distance between two variables of an `all_different` is not zero. Propagation finds that out only once one of them
 * is fixed, which is too late to see that the distances are a permutation. This moves bounds, and makes no holes.
 */
export function raiseDistances(draft: Draft): void {
  const { constraints, domains } = draft;
  const excluded = excludedDifferences(draft);
  if (excluded.size === 0) return;
  for (const constraint of constraints) {
    if (constraint?.definition.name !== "int_abs") continue;
    const [difference, distance] = constraint.args as Term[];
    const root = domains.resolve(difference);
    if (excluded.get(root)?.includes(0 - domains.sign * domains.offset)) domains.bound(distance, 1, Infinity);
  }
  for (const [root, values] of excluded) {
    if (values.includes(domains.low[root])) domains.raise(root, domains.low[root] + 1);
    if (values.includes(domains.high[root])) domains.lower(root, domains.high[root] - 1);
  }
}

/** By the root of each `d = x - y + c`, the values that an `all_different` on `x` and `y` rules out. */
function excludedDifferences(draft: Draft): Map<number, number[]> {
  const excluded = new Map<number, number[]>();
  const memberships = membershipsByRoot(draft);
  if (memberships.size === 0) return excluded;
  const view = new LinearView(draft.domains);
  for (const constraint of draft.constraints) {
    if (constraint === undefined) continue;
    const shape = shapeOf(constraint);
    if (shape.family !== Family.Linear || shape.relation !== "=" || !view.read(constraint, shape)) continue;
    const { size, roots, weights, comparison, guard, bound, isExact } = view;
    if (size !== 3 || comparison !== Comparison.Equal || guard !== Literal.True || !isExact) continue;
    for (let d = 0; d < 3; d++) {
      const [x, y] = [(d + 1) % 3, (d + 2) % 3];
      if (weights[x] + weights[y] !== 0 || Math.abs(weights[x] * weights[d]) !== 1) continue;
      for (const ofX of memberships.get(roots[x]) ?? []) {
        const ofY = memberships.get(roots[y])?.find(({ id }) => id === ofX.id);
        if (ofY) appendTo(excluded, roots[d], weights[d] * (bound - weights[x] * (ofY.offset - ofX.offset)));
      }
    }
  }
  return excluded;
}

function membershipsByRoot({ constraints, domains }: Draft): Map<number, Membership[]> {
  const memberships = new Map<number, Membership[]>();
  constraints.forEach((constraint, id) => {
    if (constraint?.definition.name !== "fzn_all_different_int") return;
    for (const term of constraint.args[0] as Term[]) {
      const root = domains.resolve(term);
      if (root !== FIXED && domains.sign > 0) appendTo(memberships, root, { id, offset: domains.offset });
    }
  });
  return memberships;
}
