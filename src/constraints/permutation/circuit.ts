import type { Scope } from "../../groups/scope.js";
import { sum } from "../../kernel/integers.js";
import { type IntVar, not } from "../../kernel/types.js";
import type { Strength } from "../definition.js";
import { Digraph } from "../shared/digraph.js";
import { asPositions } from "../shared/positions.js";
import { areDistinct, postAllDifferent } from "./all-different.js";
import { relaxTour } from "./rows.js";
import { Subtours } from "./subtours.js";
import { TourCuts } from "./tour-cuts.js";

/** A graph with more arcs than this is not searched for cuts: it seldom has one, and the search is costly to set up. */
const MOST_ARCS = 100_000;

/** Whether the nodes that are not their own successors form one cycle, if any. Nodes are numbered from `first`. */
export function isTour(successors: readonly number[], first: number, maySkip: boolean): boolean {
  const next = successors.map((successor) => successor - first);
  if (!areDistinct(next) || next.some((node) => node < 0 || node >= next.length)) return false;
  const visited = next.filter((successor, node) => successor !== node);
  if (!maySkip && visited.length < next.length) return false;
  if (visited.length === 0) return true;
  let length = 1;
  for (let node = next[visited[0]]; node !== visited[0]; node = next[node]) length++;
  return length === visited.length;
}

export function postTour(
  scope: Scope,
  variables: readonly IntVar[],
  first: number,
  maySkip: boolean,
  strength: Strength,
): void {
  const { store, engine } = scope;
  const successors = asPositions(scope, variables, first);
  if (successors === undefined) return;
  const skipped = successors.map((x, node) => store.eq(x, node));
  if (!maySkip) for (const literal of skipped) scope.clause([not(literal)]);
  // The numbering of nodes seldom means anything, so bounds reasoning is only on request.
  postAllDifferent(scope, successors, strength === "default" ? "value" : strength);
  scope.relax((rows) => relaxTour(rows, store, successors));
  scope.add(new Subtours(engine, successors, skipped));
  if (strength === "value" || successors.length < 4) return;
  if (sum(successors.map((x) => store.size(x))) > MOST_ARCS) return;
  const arcs = successors.flatMap((x, tail) =>
    store
      .domain(x)
      .values()
      .filter((head) => head !== tail)
      .map((head) => ({ tail, head, literal: store.eq(x, head) })),
  );
  scope.add(new TourCuts(engine, new Digraph(successors.length, arcs), skipped));
}
