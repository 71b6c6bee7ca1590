import { exact } from "./fractions.js";
import type { Node, Sum } from "./nodes.js";

/** The numerator of a sum, over nodes that are not sums, each once. A weight may have cancelled to zero. */
export interface LinearForm {
  readonly terms: Node[];
  readonly weights: number[];
  constant: number;
}

/** Up to this size, searching a list is quicker than making maps. */
const SHORT = 16;

/** Spells out the sums within a sum, left to right. */
export function linearForm(sum: Sum): LinearForm {
  if (sum.size > SHORT) return longForm(sum);
  const form: LinearForm = { terms: [], weights: [], constant: 0 };
  addShort(form, sum, 1);
  // A list that has grown has spare room, and the model keeps the weights.
  return { terms: form.terms, weights: form.weights.slice(), constant: form.constant };
}

function addShort(form: LinearForm, { terms, weights, constant }: Sum, factor: number): void {
  form.constant = exact(form.constant + exact(factor * constant));
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    const weight = exact(factor * weights[i]);
    const position = form.terms.indexOf(term);
    if (term.kind === "sum") addShort(form, term, weight);
    else if (position >= 0) form.weights[position] = exact(form.weights[position] + weight);
    else {
      form.terms.push(term);
      form.weights.push(weight);
    }
  }
}

/**
 * A total built up in a loop nests as deep as it is long, and a recurrence shares its sums. So this does not recurse,
 * and opens each sum once, when its whole weight is known.
 */
function longForm(root: Sum): LinearForm {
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
  return { terms: [...weights.keys()], weights: [...weights.values()], constant };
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
      else {
        inner.set(term, { uses: 1, weight: 0 });
        pending.push(term);
      }
    }
  }
  return inner;
}
