// What a resource adds to the linear relaxation: the energy of its tasks must fit into the time that they have.
import type { Formulator } from "../../groups/row-writer.js";
import type { Task } from "../../groups/structure.js";
import type { DomainReader } from "../../kernel/access.js";
import { ceilDiv, sum } from "../../kernel/integers.js";
import type { IntVar } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";

/** Windows start at this many of the tasks' earliest starts at most, and end at as many of their latest ends. */
const MOST_WINDOW_ENDS = 6;
/** Up to this, a product of three energies or heights is exact. */
const MOST_ENERGY = 2 ** 17;
/** By how much time a set of tasks must be too early, on average, to get a cut. */
const LEAST_SHORTFALL = 0.1;

/** Durations and demands must not be negative. */
export function relaxEnergy(
  rows: Formulator,
  store: DomainReader,
  allTasks: readonly Task[],
  capacity: IntVar,
): void {
  const tasks = allTasks.filter(({ present }) => !store.isFalse(present));
  const earliest = ({ start }: Task): number => store.lb(start);
  const latest = ({ start, duration }: Task): number => store.ub(start) + store.ub(duration);
  /** The task ends at least this long before the objective. */
  const tail = ({ start, duration }: Task): number => rows.tailOf(start) - store.ub(duration);
  const height = store.ub(capacity);
  separateBusyTimes(rows, store, tasks, height);
  for (const from of spread(tasks.map(earliest))) {
    const later = tasks.filter((task) => earliest(task) >= from);
    for (const to of spread(later.map(latest))) {
      for (const task of later) if (latest(task) <= to) addEnergy(rows, store, task);
      rows.add(from - to, capacity).atMost(0);
    }
    for (const gap of spread(later.map(tail).filter(Number.isFinite))) {
      const inside = later.filter((task) => tail(task) >= gap);
      // Without a task that is sure to run, the window before the objective could have a negative length.
      if (!inside.some(({ present }) => store.isTrue(present)) && from + gap > store.lb(rows.objective))
        continue;
      for (const task of inside) addEnergy(rows, store, task);
      rows.add(-height, rows.objective).atMost(-height * (from + gap));
    }
  }
}

/**
 * Tasks that start at `from` or later cannot all be early: the mean time at which their energy is spent is at least
 * that of a full resource from then on (Queyranne). This bounds sums of completion times. For each `from`, the most
 * violated set is a prefix of the tasks in the order of their middles.
 */
function separateBusyTimes(
  rows: Formulator,
  store: DomainReader,
  tasks: readonly Task[],
  height: number,
): void {
  // A task that is longer or higher than its least size contains one of that size.
  const blocks = tasks
    .filter(({ present }) => store.isTrue(present))
    .map(({ start, duration, demand }) => ({
      start,
      length: store.lb(duration),
      energy: store.lb(duration) * store.lb(demand),
    }))
    .filter(({ energy }) => energy > 0);
  if (blocks.length < 3 || sum(blocks.map(({ energy }) => energy)) > MOST_ENERGY || height > MOST_ENERGY)
    return;
  rows.addSeparator((point, cuts) => {
    const placed = blocks
      .map((block) => ({
        block,
        earliest: cuts.lb(block.start),
        middle: (point.numberOf(block.start) ?? NaN) + block.length / 2,
      }))
      .filter(({ middle }) => !Number.isNaN(middle))
      .sort((a, b) => a.middle - b.middle);
    for (const from of spread(placed.map(({ earliest }) => earliest))) {
      const later = placed.filter(({ earliest }) => earliest >= from);
      let [energy, moment, count, worst] = [0, 0, 0, LEAST_SHORTFALL];
      later.forEach(({ block, middle }, k) => {
        energy += block.energy;
        moment += block.energy * (middle - from);
        const shortfall = energy / (2 * height) - moment / energy;
        if (shortfall > worst) [count, worst] = [k + 1, shortfall];
      });
      const set = later.slice(0, count).map(({ block }) => block);
      const total = sum(set.map((block) => block.energy));
      const own = sum(set.map((block) => block.energy * block.length));
      if (count === 0 || Math.abs(from * total) > LARGEST_BOUND / 4) continue;
      for (const block of set) cuts.add(block.energy, block.start);
      cuts.atLeast(from * total + ceilDiv(total * total - height * own, 2 * height));
    }
  });
}

/** Adds a lower bound on the task's duration times its demand, or 0 if it is absent. */
function addEnergy(rows: Formulator, store: DomainReader, { duration, demand, present }: Task): void {
  const [leastDuration, leastDemand] = [store.lb(duration), store.lb(demand)];
  if (!store.isTrue(present)) rows.addLiteral(leastDuration * leastDemand, present);
  else
    rows
      .add(leastDemand, duration)
      .add(leastDuration, demand)
      .addLiteral(-leastDuration * leastDemand, present);
}

/** A few of the distinct values, evenly spaced by rank, with the least and the greatest. */
function spread(values: readonly number[]): number[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  if (distinct.length <= MOST_WINDOW_ENDS) return distinct;
  const step = (distinct.length - 1) / (MOST_WINDOW_ENDS - 1);
  return Array.from({ length: MOST_WINDOW_ENDS }, (_, k) => distinct[Math.round(k * step)]);
}
