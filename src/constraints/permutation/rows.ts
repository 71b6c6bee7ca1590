// What inverse and circuit add to the linear relaxation.
import type { Formulator, RowWriter } from "../../groups/row-writer.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar, Lit } from "../../kernel/types.js";
import { type Edge, findWeakCuts } from "./weak-cuts.js";

/** With more arcs than this, the relaxation would be too large to solve. */
const MOST_ARCS = 300_000;
const LEAST_VIOLATION = 0.02;

interface Arc {
  readonly head: number;
  readonly literal: Lit;
}

/** Each of `f` and `g`, which count from 0, is an assignment. Where other rows use both, they are the same one. */
export function relaxInverse(
  rows: Formulator,
  store: Store,
  f: readonly IntVar[],
  g: readonly IntVar[],
): void {
  if (f.length * f.length > MOST_ARCS) return;
  writeAssignment(rows, store, f).forEach((arcs, tail) => {
    for (const { head, literal } of arcs) {
      const mirror = store.eq(g[head], tail);
      rows.ifMentioned(mirror, () => rows.addLiteral(1, literal).addLiteral(-1, mirror).equals(0));
    }
  });
}

/** An assignment, and a cut for each set of nodes that the solution leaves less often than a tour must. */
export function relaxTour(rows: Formulator, store: Store, successors: readonly IntVar[]): void {
  if (successors.reduce((count, x) => count + store.size(x), 0) > MOST_ARCS) return;
  const leaving = writeAssignment(rows, store, successors);
  const skipped = successors.map((x, node) => store.eq(x, node));
  rows.addSeparator((point, cuts) => {
    const edges: Edge[] = [];
    leaving.forEach((arcs, tail) => {
      // An arc that the root has ruled out never comes back.
      leaving[tail] = arcs.filter(({ head, literal }) => {
        const weight = point.truthOf(literal);
        if (weight > 1e-6 && head !== tail) edges.push({ ends: [tail, head], weight });
        return weight > 0 || store.trail.level > 0 || !store.isFalse(literal);
      });
    });
    const presence = skipped.map((literal) => 1 - point.truthOf(literal));
    // As much flow enters a set as leaves it, so the edges round it weigh twice its outflow.
    for (const { nodes, weight } of findWeakCuts(successors.length, edges, 2 - 2 * LEAST_VIOLATION)) {
      const inside = new Set(nodes);
      const outside = [...presence.keys()].filter((node) => !inside.has(node));
      const [a, b] = [nodes, outside].map((side) =>
        side.reduce((u, v) => (presence[v] > presence[u] ? v : u)),
      );
      if (weight / 2 > presence[a] + presence[b] - 1 - LEAST_VIOLATION) continue;
      writeArcsWithin(cuts, leaving, nodes.length <= outside.length ? inside : new Set(outside));
      cuts
        .addLiteral(-1, skipped[a])
        .addLiteral(-1, skipped[b])
        .atMost(Math.min(nodes.length, outside.length) - 1);
    }
  });
}

/** Each position is the value of exactly one variable. Returns the arcs from each variable. */
function writeAssignment(rows: RowWriter, store: Store, variables: readonly IntVar[]): Arc[][] {
  const entering = variables.map((): Lit[] => []);
  const leaving = variables.map((x) =>
    store
      .domain(x)
      .values()
      .map((head) => ({ head, literal: store.eq(x, head) })),
  );
  for (const arcs of leaving) for (const { head, literal } of arcs) entering[head].push(literal);
  for (const literals of entering) {
    for (const literal of literals) rows.addLiteral(1, literal);
    rows.equals(1);
  }
  return leaving;
}

function writeArcsWithin(rows: RowWriter, leaving: readonly Arc[][], nodes: ReadonlySet<number>): void {
  for (const tail of nodes) {
    for (const { head, literal } of leaving[tail]) if (nodes.has(head)) rows.addLiteral(1, literal);
  }
}
