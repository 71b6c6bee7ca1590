import { indices } from "../../kernel/arrays.js";
import type { Random } from "../../kernel/random.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";
import type { Grid, ObjectiveSum } from "../goal.js";
import type { ConstraintGraph } from "./constraint-graph.js";
import type { Solution } from "./solution.js";

/** Picks the variables that keep their values, leaving about `freedom`, a fraction, of the solution open. */
export type Neighbourhood = (freedom: number, solution: Solution) => IntVar[];

/** What neighbourhoods are made from. All of it belongs to the replica. */
export interface Landscape {
  readonly store: Store;
  readonly random: Random;
  readonly grids: readonly Grid[];
  readonly graph: ConstraintGraph;
  readonly sum: ObjectiveSum | undefined;
}

/** One index of the model's arrays, such as "task" or "day": for each of its values, the variables that have it. */
interface Axis {
  readonly slices: IntVar[][];
  /** The one-dimensional arrays over it. */
  readonly vectors: (readonly IntVar[])[];
}

const MOST_AXES = 3;
/** A decision variable that is not on an axis is never kept, so an axis must have this fraction of them. */
const LEAST_COVER = 0.3;

/** The neighbourhoods that suit these decision variables, by name. A new one needs only an entry here. */
export function neighbourhoodsOf(
  landscape: Landscape,
  decisions: readonly IntVar[],
): Map<string, Neighbourhood> {
  const { store, random, graph, sum } = landscape;
  const isDecision = new Set(decisions);
  const neighbourhoods = new Map<string, Neighbourhood>();
  neighbourhoods.set("random", atRandom(decisions, random));
  neighbourhoods.set("segment", (freedom) => outsideWindows(decisions, freedom, random));

  const awayFrom = (start: () => IntVar, freedom: number): IntVar[] => {
    const open = new Set<IntVar>();
    const wanted = Math.max(2, freedom * decisions.length);
    for (let walks = 0; open.size < wanted && walks < wanted; walks++)
      graph.spread(start(), random, (x) => !isDecision.has(x) || open.add(x).size < wanted);
    return decisions.filter((x) => !open.has(x));
  };
  neighbourhoods.set("graph", (freedom) => awayFrom(() => random.pick(decisions), freedom));
  if (sum !== undefined)
    neighbourhoods.set("cost", (freedom, solution) =>
      awayFrom(() => costlyTerm(landscape, sum, solution), freedom),
    );

  const decisionsIn = (x: IntVar): IntVar[] => (isDecision.has(store.ownerOf(x)) ? [store.ownerOf(x)] : []);
  axesOf(landscape.grids, decisionsIn, decisions.length).forEach(({ slices, vectors }, a) => {
    // Slices of one variable each would only repeat the first two neighbourhoods.
    if (slices.some((slice) => slice.length > 1)) {
      neighbourhoods.set(`slices ${a + 1}`, (freedom) =>
        joined(outsideWindows(random.shuffle([...slices]), freedom, random)),
      );
      neighbourhoods.set(`window ${a + 1}`, (freedom) => joined(outsideWindows(slices, freedom, random)));
    }
    if (vectors.length === 0) return;
    neighbourhoods.set(`values ${a + 1}`, (freedom, solution) => {
      const order = orderByValues(
        random.pick(vectors).map((x) => solution.valueOf(x)),
        random,
      );
      return joined(outsideWindows(order, freedom, random).map((i) => slices[i]));
    });
  });
  return neighbourhoods;
}

export function atRandom(variables: readonly IntVar[], random: Random): Neighbourhood {
  return (freedom) => variables.filter(() => !random.chance(freedom));
}

/** As `flat`, which is several times slower. */
function joined(lists: readonly (readonly IntVar[])[]): IntVar[] {
  const all: IntVar[] = [];
  for (const list of lists) for (const x of list) all.push(x);
  return all;
}

/** All but one or two runs of items, which may wrap round. A second run gives things somewhere else to move to. */
function outsideWindows<T>(items: readonly T[], freedom: number, random: Random): T[] {
  const count = items.length;
  const length = Math.max(1, Math.floor(freedom * count + random.fraction()));
  const second = random.chance(0.5) ? random.below(length) : 0;
  const gap = random.below(count - length + 1);
  const start = random.below(count);
  return items.filter((_, i) => {
    const position = (i - start + count) % count;
    return position >= length + gap || (position >= length - second && position < length - second + gap);
  });
}

/** A term of the objective, drawn in proportion to what it costs above its least. */
function costlyTerm(
  { store, random }: Landscape,
  { weights, variables }: ObjectiveSum,
  solution: Solution,
): IntVar {
  const excesses = variables.map((x, i) => weights[i] * (solution.valueOf(x) - store.lb(x)));
  return store.ownerOf(variables[random.weighted(excesses)]);
}

/** The array lengths that span the most decision variables. Arrays of one length are taken to share an index. */
function axesOf(grids: readonly Grid[], decisionsIn: (x: IntVar) => IntVar[], count: number): Axis[] {
  const axes = new Map<number, Axis>();
  const axisOf = (length: number): Axis => {
    if (!axes.has(length)) axes.set(length, { slices: indices(length).map(() => []), vectors: [] });
    return axes.get(length)!;
  };
  for (const { variables, columns } of grids) {
    const decisions = variables.map(decisionsIn);
    if (decisions.every((found) => found.length === 0)) continue;
    const rows = variables.length / columns;
    if (columns === 1) axisOf(rows).vectors.push(variables);
    decisions.forEach((found, i) => {
      axisOf(rows).slices[Math.floor(i / columns)].push(...found);
      if (columns !== rows) axisOf(columns).slices[i % columns].push(...found);
    });
  }
  const weight = (axis: Axis): number => new Set(axis.slices.flat()).size;
  return [...axes.values()]
    .filter((axis) => axis.slices.length > 2)
    .map((axis) => ({ axis, weight: weight(axis) }))
    .filter(({ weight }) => weight >= LEAST_COVER * count)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_AXES)
    .map(({ axis }) => ({ ...axis, slices: axis.slices.map((slice) => [...new Set(slice)]) }));
}

/**
 * The positions of an array, so that those related in a solution are together: by increasing value (a time
 * window), by equal values (a bin), or, where the values are a permutation of the positions, along its cycles (a route).
 */
function orderByValues(values: readonly number[], random: Random): number[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const isPermutation =
    distinct.length === values.length && distinct.at(-1)! - distinct[0] === values.length - 1;
  if (isPermutation && random.chance(0.5)) {
    const order = new Set<number>();
    for (const start of indices(values.length))
      for (let i = start; !order.has(i); i = values[i] - distinct[0]) order.add(i);
    return [...order];
  }
  if (2 * distinct.length <= values.length && random.chance(0.5)) random.shuffle(distinct);
  const rank = new Map(distinct.map((value, i) => [value, i]));
  return random.shuffle(indices(values.length)).sort((i, j) => rank.get(values[i])! - rank.get(values[j])!);
}
