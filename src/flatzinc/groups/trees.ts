import { appendTo, indices } from "../../kernel/arrays.js";
import type { Constraint } from "../model.js";
import { forEachVariable, type Lists, transposed } from "../presolve/incidence.js";
import type { Presolved } from "../presolve/index.js";
import { Family, Guard, shapeOf } from "../presolve/shapes.js";

/** A constraint on more open variables than this is a hub rather than a link in a chain. */
const WIDEST_LINK = 4;
/** The queue does well enough on a tree whose longest path has fewer than twice this many constraints. */
const LEAST_RADIUS = 16;
/** A connected set of links counts as a tree if no more than this share of them close cycles. Those are left out. */
const MOST_CYCLIC_SHARE = 1 / 16;

/** Constraints from the leaves inwards, then any that lie on cycles, and how many layers of leaves there were. */
export interface Ordering {
  readonly constraints: Constraint[];
  readonly radius: number;
}

/** Orders `constraints` so that, if they are Berge-acyclic, each shares at most one variable with those after it. */
export function leavesInwards(constraints: readonly Constraint[], presolved: Presolved): Ordering {
  const { variables, count } = incidenceOf(constraints, presolved);
  const users = transposed(variables, count);
  const userCount = new Int32Array(count).map((_, x) => users.starts[x + 1] - users.starts[x]);
  const sharedCount = new Int32Array(constraints.length);
  for (let x = 0; x < count; x++) {
    for (let at = users.starts[x]; at < users.starts[x + 1] && userCount[x] > 1; at++)
      sharedCount[users.items[at]]++;
  }
  const order = indices(constraints.length).filter((c) => sharedCount[c] <= 1);
  const layer = new Int32Array(constraints.length);
  const isRemoved = new Uint8Array(constraints.length);
  // The loop also visits the leaves that it uncovers.
  for (const leaf of order) {
    isRemoved[leaf] = 1;
    for (let at = variables.starts[leaf]; at < variables.starts[leaf + 1]; at++) {
      const x = variables.items[at];
      if (--userCount[x] !== 1) continue;
      let user = users.starts[x];
      while (isRemoved[users.items[user]]) user++;
      const last = users.items[user];
      if (--sharedCount[last] !== 1) continue;
      layer[last] = layer[leaf] + 1;
      order.push(last);
    }
  }
  return {
    constraints: [...order.map((c) => constraints[c]), ...constraints.filter((_, c) => !isRemoved[c])],
    radius: layer[order[order.length - 1]] ?? 0,
  };
}

/** The long chains and trees among `constraints`, in whatever order those come. Each is ordered from its leaves. */
export function findTrees(constraints: readonly Constraint[], presolved: Presolved): Constraint[][] {
  const links = constraints.filter(isLink);
  if (links.length < 2 * LEAST_RADIUS) return [];
  const { variables, count } = incidenceOf(links, presolved);
  const parent = new Int32Array(indices(count));
  const rootOf = (x: number): number => {
    while (parent[x] !== x) x = parent[x] = parent[parent[x]];
    return x;
  };
  const kept: number[] = [];
  const cyclic: number[] = [];
  for (let link = 0; link < links.length; link++) {
    const start = variables.starts[link];
    const end = variables.starts[link + 1];
    if (end - start < 2) continue;
    let closesCycle = false;
    for (let at = start + 1; at < end; at++) {
      const root = rootOf(variables.items[start]);
      const other = rootOf(variables.items[at]);
      closesCycle ||= root === other;
      parent[other] = root;
    }
    (closesCycle ? cyclic : kept).push(link);
  }
  const componentOf = (link: number): number => rootOf(variables.items[variables.starts[link]]);
  const sizes = new Int32Array(count);
  const cycles = new Int32Array(count);
  for (const link of kept) sizes[componentOf(link)]++;
  for (const link of cyclic) cycles[componentOf(link)]++;
  const trees = new Map<number, Constraint[]>();
  for (const link of kept) {
    const root = componentOf(link);
    if (sizes[root] < 2 * LEAST_RADIUS || cycles[root] > MOST_CYCLIC_SHARE * sizes[root]) continue;
    appendTo(trees, root, links[link]);
  }
  return [...trees.values()]
    .map((tree) => leavesInwards(tree, presolved))
    .filter(({ radius }) => radius >= LEAST_RADIUS)
    .map((ordering) => ordering.constraints);
}

/** Whether a constraint is small and passes bounds on unconditionally. */
function isLink(constraint: Constraint): boolean {
  const { family, guard, relation } = shapeOf(constraint);
  if (guard !== Guard.None || family === Family.Clause || relation === "!=") return false;
  let mentions = 0;
  let integers = 0;
  const { definition, args } = constraint;
  for (let i = 0; i < args.length; i++) {
    const type = definition.signature[i];
    if (!type.startsWith("var")) continue;
    const length = type.endsWith("[]") ? (args[i] as unknown[]).length : 1;
    mentions += length;
    if (type.startsWith("var int")) integers += length;
  }
  return integers >= 2 && mentions <= WIDEST_LINK;
}

/** The distinct open variables of each constraint, numbered from 0 to `count - 1`. */
function incidenceOf(
  constraints: readonly Constraint[],
  { substitutions, domains }: Presolved,
): { variables: Lists; count: number } {
  // Counts from 1. A table is quicker than a map, and its untouched pages cost nothing.
  const numbers = new Int32Array(domains.length);
  const lastUser: number[] = [];
  const starts = new Int32Array(constraints.length + 1);
  const items: number[] = [];
  let user = 0;
  const note = (index: number): void => {
    const root = substitutions[index]?.variable.index ?? index;
    if (domains[root].min === domains[root].max) return;
    const number = (numbers[root] ||= lastUser.push(-1)) - 1;
    if (lastUser[number] !== user) items.push(number);
    lastUser[number] = user;
  };
  for (; user < constraints.length; starts[++user] = items.length) {
    forEachVariable(constraints[user], constraints[user].args.length, note);
  }
  return { variables: { starts, items: new Int32Array(items) }, count: lastUser.length };
}
