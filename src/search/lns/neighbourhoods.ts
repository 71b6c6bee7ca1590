import { indices } from "../../kernel/arrays.js";
import type { IntVar } from "../../kernel/types.js";
import type { SearchContext } from "../context.js";
import type { Grid, ModelShape } from "../goal.js";
import { ConstraintGraph } from "./constraint-graph.js";

/** Picks the variables that keep their values, leaving about `freedom`, a fraction, of the solution open. */
export type Neighbourhood = (freedom: number) => IntVar[];

/** One index of the model's arrays, such as "task" or "day": for each of its values, the variables that have it. */
interface Axis {
  readonly slices: IntVar[][];
  /** The one-dimensional arrays over it. */
  readonly vectors: (readonly IntVar[])[];
}

const MOST_AXES = 3;

/** The open variables, by their even handles, whose values make a solution. */
export function decisionsOf({ store, objective }: SearchContext, shape: ModelShape): IntVar[] {
  const owners = shape.decisions.filter((x) => !store.isFixed(x)).map((x) => store.ownerOf(x));
  return [...new Set(owners)].filter((x) => x !== store.ownerOf(objective));
}

/** The neighbourhoods that suit a model, by name. A new one needs only an entry here. */
export function neighbourhoodsOf(
  context: SearchContext,
  shape: ModelShape,
  decisions: readonly IntVar[],
): Map<string, Neighbourhood> {
  const { store, random } = context;
  const isDecision = new Set(decisions);
  const neighbourhoods = new Map<string, Neighbourhood>();
  const relaxed = context.goal.plan.neighbourhood?.variables.filter((x) => !store.isFixed(x));
  if (relaxed) neighbourhoods.set("the model's", (freedom) => relaxed.filter(() => !random.chance(freedom)));
  if (decisions.length < 4) return neighbourhoods;

  neighbourhoods.set("random", (freedom) => decisions.filter(() => !random.chance(freedom)));
  neighbourhoods.set("segment", (freedom) => outsideWindow(decisions, freedom, context));

  let graph: ConstraintGraph | undefined;
  neighbourhoods.set("graph", (freedom) => {
    graph ??= new ConstraintGraph(store, shape.constraints);
    const open = new Set<IntVar>();
    const wanted = freedom * decisions.length;
    for (let walks = 0; open.size < wanted && walks < wanted; walks++) {
      graph.spread(random.pick(decisions), random, (x) => !isDecision.has(x) || open.add(x).size < wanted);
    }
    return decisions.filter((x) => !open.has(x));
  });

  const decisionsIn = (x: IntVar): IntVar[] => (isDecision.has(store.ownerOf(x)) ? [store.ownerOf(x)] : []);
  axesOf(shape.grids, decisionsIn).forEach(({ slices, vectors }, a) => {
    neighbourhoods.set(`slices ${a + 1}`, (freedom) =>
      outsideWindow(random.shuffle([...slices]), freedom, context).flat(),
    );
    neighbourhoods.set(`window ${a + 1}`, (freedom) => outsideWindow(slices, freedom, context).flat());
    if (vectors.length === 0) return;
    neighbourhoods.set(`values ${a + 1}`, (freedom) => {
      const order = orderByValues(random.pick(vectors), context);
      return outsideWindow(order, freedom, context).flatMap((i) => slices[i]);
    });
  });
  return neighbourhoods;
}

/** All but a run of items, which may wrap round. */
function outsideWindow<T>(items: readonly T[], freedom: number, { random }: SearchContext): T[] {
  const start = random.below(items.length);
  const length = Math.max(1, Math.floor(freedom * items.length + random.fraction()));
  return items.filter((_, i) => (i - start + items.length) % items.length >= length);
}

/** The array lengths that span the most decision variables. Arrays of one length are taken to share an index. */
function axesOf(grids: readonly Grid[], decisionsIn: (x: IntVar) => IntVar[]): Axis[] {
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
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_AXES)
    .map(({ axis }) => axis);
}

/**
 * The positions of an array, so that those related in the best solution are together: by increasing value (a time
 * window), by equal values (a bin), or, where the values are a permutation of the positions, along its cycles (a route).
 */
function orderByValues(vector: readonly IntVar[], context: SearchContext): number[] {
  const { store, random } = context;
  const values = vector.map((x) => (store.isFixed(x) ? store.ub(x) : context.incumbentValue(x)));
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
