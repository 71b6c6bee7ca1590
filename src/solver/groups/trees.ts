import { appendTo, grown, selected } from "../../kernel/arrays.js";
import type { Constraint } from "../../model/model.js";
import { forEachVariable, type Lists } from "../../presolve/incidence.js";
import type { Presolved } from "../../presolve/index.js";
import { Family, Guard, shapeOf } from "../../presolve/shapes.js";

/** A constraint on more open variables than this is a hub rather than a link in a chain. */
const WIDEST_LINK = 4;
/** The queue does well enough on a tree whose longest path has fewer than twice this many constraints. */
const LEAST_RADIUS = 16;
/** A connected set of links counts as a tree if no more than this share of them close cycles. Those are left out. */
const MOST_CYCLIC_SHARE = 1 / 16;
const NO_TREE = -1;

/** For each constraint, its distinct open variables, which are numbered from 0 to `count - 1`. */
interface Incidence extends Lists {
  readonly count: number;
}

export interface Forest {
  /** Each from its leaves inwards. */
  readonly trees: readonly (readonly Constraint[])[];
  readonly others: readonly Constraint[];
}

/** Orders `constraints` so that, if they are Berge-acyclic, each shares at most one variable with those after it. */
export function leavesInwards(constraints: readonly Constraint[], presolved: Presolved): Constraint[] {
  const incidence = incidenceOf(constraints, presolved, () => true);
  const { order, layers } = peel(incidence, () => true);
  return [...Array.from(order, (c) => constraints[c]), ...constraints.filter((_, c) => layers[c] === 0)];
}

/** The long chains and trees among `constraints`, in whatever order those come. */
export function findTrees(constraints: readonly Constraint[], presolved: Presolved): Forest {
  const incidence = incidenceOf(constraints, presolved, isLink);
  const treeOf = largeComponents(incidence);
  const { order, layers } = peel(incidence, (c) => treeOf[c] !== NO_TREE);
  const isDeep = new Uint8Array(incidence.count);
  for (const c of order) if (layers[c] > LEAST_RADIUS) isDeep[treeOf[c]] = 1;
  const isInTree = (c: number): boolean => treeOf[c] !== NO_TREE && isDeep[treeOf[c]] === 1;
  const trees = new Map<number, Constraint[]>();
  for (const c of order) if (isInTree(c)) appendTo(trees, treeOf[c], constraints[c]);
  const others = trees.size === 0 ? constraints : selected(constraints, (_, c) => !isInTree(c));
  return { trees: [...trees.values()], others };
}

/** For each constraint of a large and nearly acyclic component, a variable that stands for it; otherwise NO_TREE. */
function largeComponents({ starts, items, count }: Incidence): Int32Array {
  const parent = new Int32Array(count).map((_, x) => x);
  const sizes = new Int32Array(count);
  const cycles = new Int32Array(count);
  const rootOf = (x: number): number => {
    while (parent[x] !== x) x = parent[x] = parent[parent[x]];
    return x;
  };
  const join = (c: number): number => {
    if (starts[c + 1] - starts[c] < 2) return NO_TREE;
    const root = rootOf(items[starts[c]]);
    let closesCycle = false;
    for (let at = starts[c] + 1; at < starts[c + 1]; at++) {
      const other = rootOf(items[at]);
      closesCycle ||= other === root;
      if (other === root) continue;
      parent[other] = root;
      sizes[root] += sizes[other];
      cycles[root] += cycles[other];
    }
    (closesCycle ? cycles : sizes)[root]++;
    return closesCycle ? NO_TREE : root;
  };
  const componentOf = (x: number): number => {
    if (x === NO_TREE) return NO_TREE;
    const root = rootOf(x);
    return sizes[root] >= 2 * LEAST_RADIUS && cycles[root] <= MOST_CYCLIC_SHARE * sizes[root]
      ? root
      : NO_TREE;
  };
  return new Int32Array(starts.length - 1).map((_, c) => join(c)).map(componentOf);
}

/** Takes off the leaves among the members, layer by layer. Layers count from 1, and what lies on a cycle has none. */
function peel(
  incidence: Incidence,
  isMember: (c: number) => boolean,
): { order: Int32Array; layers: Int32Array } {
  const { starts, items, count } = incidence;
  const total = starts.length - 1;
  // For each variable, how many members are left on it, and their numbers XORed, which in the end is the last one.
  const userCount = new Int32Array(count);
  const users = new Int32Array(count);
  const toggle = (c: number, change: number): void => {
    for (let at = starts[c]; at < starts[c + 1]; at++) {
      userCount[items[at]] += change;
      users[items[at]] ^= c;
    }
  };
  for (let c = 0; c < total; c++) if (isMember(c)) toggle(c, 1);
  const sharedCount = new Int32Array(total);
  const layers = new Int32Array(total);
  const order = new Int32Array(total);
  let size = 0;
  for (let c = 0; c < total; c++) {
    if (!isMember(c)) continue;
    for (let at = starts[c]; at < starts[c + 1]; at++) if (userCount[items[at]] > 1) sharedCount[c]++;
    if (sharedCount[c] <= 1) layers[(order[size++] = c)] = 1;
  }
  for (let next = 0; next < size; next++) {
    const leaf = order[next];
    toggle(leaf, -1);
    for (let at = starts[leaf]; at < starts[leaf + 1]; at++) {
      const last = users[items[at]];
      if (userCount[items[at]] === 1 && --sharedCount[last] === 1)
        layers[(order[size++] = last)] = layers[leaf] + 1;
    }
  }
  return { order: order.subarray(0, size), layers };
}

/** Whether a constraint is small and passes bounds on unconditionally. */
function isLink(constraint: Constraint): boolean {
  const { family, guard, relation } = shapeOf(constraint);
  if (guard !== Guard.None || family === Family.Clause || relation === "!=") return false;
  let integers = 0;
  let booleans = 0;
  const { definition, args } = constraint;
  for (let i = 0; i < args.length; i++) {
    const type = definition.signature[i];
    if (type === "var int") integers++;
    else if (type === "var bool") booleans++;
    else if (type === "var int[]") integers += (args[i] as unknown[]).length;
    else if (type === "var bool[]") booleans += (args[i] as unknown[]).length;
  }
  return integers >= 2 && integers + booleans <= WIDEST_LINK;
}

/** A constraint that does not count gets no variables. */
function incidenceOf(
  constraints: readonly Constraint[],
  { substitutions, domains }: Presolved,
  counts: (constraint: Constraint) => boolean,
): Incidence {
  // Both count from 1. Tables are quicker than maps, and their untouched pages cost nothing.
  const numbers = new Int32Array(domains.length);
  const lastUser = new Int32Array(domains.length);
  const starts = new Int32Array(constraints.length + 1);
  let items = new Int32Array(WIDEST_LINK * constraints.length);
  let [size, count, user] = [0, 0, 0];
  const note = (index: number): void => {
    const root = substitutions[index]?.variable.index ?? index;
    if (lastUser[root] === user || domains[root].min === domains[root].max) return;
    lastUser[root] = user;
    if (size === items.length) items = grown(items, 0);
    items[size++] = (numbers[root] ||= ++count) - 1;
  };
  while (user < constraints.length) {
    const constraint = constraints[user++];
    if (counts(constraint)) forEachVariable(constraint, constraint.args.length, note);
    starts[user] = size;
  }
  return { starts, items, count };
}
