import { exact } from "./fractions.js";
import type { Node, Sum } from "./nodes.js";

/** The numerator of a sum, over nodes that are not sums, each once. A weight may have cancelled to zero. */
export interface LinearForm {
  readonly weights: ReadonlyMap<Node, number>;
  readonly constant: number;
}

/**
 * Spells out the sums within a sum, left to right. A total built up in a loop nests as deep as it is long, and a
 * recurrence shares its sums, so this does not recurse, and opens each sum once, when its whole weight is known.
 */
export function linearForm(root: Sum): LinearForm {
  const inner = innerSums(root);
  const weights = new Map<Node, number>();
  let constant = 0;
  const pending: (readonly [Node, number])[] = [[root, 1]];
  for (let next; (next = pending.pop());) {
    const [node] = next;
    let weight = next[1];
    if (node.kind !== "sum") {
      weights.set(node, exact((weights.get(node) ?? 0) + weight));
      continue;
    }
    const entry = inner.get(node);
    if (entry !== undefined) {
      weight = entry.weight = exact(entry.weight + weight);
      if (--entry.uses > 0) continue;
    }
    constant = exact(constant + exact(weight * node.constant));
    for (let i = node.terms.length - 1; i >= 0; i--)
      pending.push([node.terms[i], exact(weight * node.weights[i])]);
  }
  return { weights, constant };
}

/** How often each sum within `root` is a term of another. */
function innerSums(root: Sum): Map<Sum, { uses: number; weight: number }> {
  const inner = new Map<Sum, { uses: number; weight: number }>();
  const pending = [root];
  for (let sum; (sum = pending.pop());) {
    for (const term of sum.terms) {
      if (term.kind !== "sum") continue;
      const entry = inner.get(term);
      if (entry !== undefined) entry.uses++;
      else pending.push(term);
      if (entry === undefined) inner.set(term, { uses: 1, weight: 0 });
    }
  }
  return inner;
}
