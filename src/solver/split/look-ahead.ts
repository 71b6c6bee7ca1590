import { Outcome } from "../../kernel/engine.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, minus, unsigned } from "../../kernel/types.js";
import type { Nogood } from "../../learning/nogoods.js";
import type { SearchContext, Steps } from "../../search/context.js";
import type { Assumption } from "../../search/query.js";
import { Result, type SearchObserver } from "../../search/search.js";
import type { Cube } from "./cube.js";

/** How many variables are tried for each cut. */
const CANDIDATES = 12;
/** A cut is judged by what it does to this many of the most active variables. */
const WITNESSES = 500;
/** A probe that lists solutions may meet no conflict, so it also ends after this many. */
const SOLUTIONS_PER_PROBE = 50;

/** What a short search inside a cube showed. */
export interface Probe {
  /** By handle, in how many of its nogoods each variable took part, plus half of that figure in the parent cube. */
  readonly activity: ReadonlyMap<IntVar, number>;
  /** The logarithm of the number of assignments left. It predicts effort better than depth or glue does. */
  readonly difficulty: number;
}

/** Divides a cube into `variable <= value` and `variable > value`. */
export interface Cut {
  readonly variable: number;
  readonly value: number;
}

class NogoodCounts implements SearchObserver {
  readonly activity = new Map<IntVar, number>();

  constructor(private readonly store: Store) {}

  onNogood({ literals, size }: Nogood): void {
    const { store } = this;
    for (let i = 0; i < size; i++) {
      // An atom may be freed with its nogoods, so only its integer is counted.
      if (store.isUnaryLiteral(literals[i])) this.note(store.subjectOf(literals[i]));
      if (!store.isAtom(literals[i])) this.note(literals[i]);
    }
  }

  private note(handle: number): void {
    this.activity.set(unsigned(handle), (this.activity.get(unsigned(handle)) ?? 0) + 1);
  }
}

/** Judges cubes and their cuts on one engine. Its answers only steer the split, so no claim rests on them. */
export class LookAhead {
  /** `handles` has the kernel variable of each variable that may be cut, by its index in the model. */
  constructor(
    private readonly context: SearchContext,
    private readonly handles: ReadonlyMap<number, IntVar>,
  ) {}

  /** Searches a cube for this many conflicts, or to an improvement. Undefined if that is enough to finish it. */
  *probe(cube: Cube, conflicts: number, parent?: Probe): Steps<Probe | undefined> {
    const { context } = this;
    const { search, store } = context;
    const assumptions = this.assumptionsOf(cube);
    const counts = new NogoodCounts(store);
    search.observers.push(counts);
    const steps = context.solve({ name: "split", conflicts, assumptions });
    let step = steps.next();
    for (let solutions = 0; !step.done && solutions < SOLUTIONS_PER_PROBE; step = steps.next()) {
      if (step.value === "solution") solutions++;
      yield step.value;
    }
    search.observers.splice(search.observers.indexOf(counts), 1);
    search.reset();
    if (step.done && step.value.result === Result.Exhausted) return undefined;
    const { activity } = counts;
    for (const [x, count] of parent?.activity ?? []) activity.set(x, (activity.get(x) ?? 0) + count / 2);
    let difficulty = 0;
    if (yield* this.enter(cube))
      for (const x of this.handles.values()) difficulty += Math.log2(store.size(x));
    search.backtrack(0);
    return { activity, difficulty };
  }

  /** The cut whose two sides both narrow the active variables most. Undefined if no variable can be cut. */
  *bestCut(cube: Cube, { activity }: Probe): Steps<Cut | undefined> {
    const { store, search, engine } = this.context;
    let best: Cut | undefined;
    if (yield* this.enter(cube)) {
      const witnesses = [...activity]
        .filter(([x]) => !store.isFixed(x))
        .sort((a, b) => b[1] - a[1])
        .slice(0, WITNESSES)
        .map(([x, weight]) => ({ x, weight, width: store.ub(x) - store.lb(x) }));
      const gainOf = (): number =>
        witnesses.reduce(
          (gain, { x, weight, width }) => gain + weight * (1 - (store.ub(x) - store.lb(x)) / width),
          1,
        );
      const { level } = engine;
      let bestScore = -1;
      for (const [variable, x] of this.candidates(activity)) {
        const value = store.lb(x) + Math.floor((store.ub(x) - store.lb(x)) / 2);
        let score = 1;
        for (const side of this.assumptionsOf([
          [variable, "<=", value],
          [variable, ">", value],
        ])) {
          // A side that fails at once leaves all the work to the other.
          score *= (yield* this.descend([side])) ? gainOf() : 0;
          search.backtrack(level);
        }
        if (score > bestScore) [best, bestScore] = [{ variable, value }, score];
      }
    }
    search.backtrack(0);
    return best;
  }

  /** The most active variables that are open, each once however many of the model's variables stand for it. */
  private candidates(activity: Probe["activity"]): [number, IntVar][] {
    const { store } = this.context;
    const open = new Map<IntVar, [number, IntVar]>();
    for (const [variable, x] of this.handles) {
      const base = unsigned(store.baseOf(x));
      if (!store.isFixed(x) && !open.has(base)) open.set(base, [variable, x]);
    }
    const ranked = [...open].sort(([a], [b]) => (activity.get(b) ?? 0) - (activity.get(a) ?? 0));
    return ranked.slice(0, CANDIDATES).map(([, candidate]) => candidate);
  }

  private *enter(cube: Cube): Steps<boolean> {
    yield* this.context.backToRoot();
    return !this.context.isOver && (yield* this.descend(this.assumptionsOf(cube)));
  }

  /** Takes each as a decision, and propagates. False on a conflict, which is not analysed. */
  private *descend(decisions: readonly Assumption[]): Steps<boolean> {
    const { engine, store } = this.context;
    for (const { x, bound } of decisions) {
      if (bound >= store.ub(x)) continue;
      if (bound < store.lb(x) || !engine.decide(x, bound)) return false;
      let outcome;
      while ((outcome = engine.propagate()) === Outcome.Paused) yield "paused";
      if (outcome === Outcome.Conflict) return false;
    }
    return true;
  }

  private assumptionsOf(cube: Cube): Assumption[] {
    return cube.map(([variable, relation, value]) => {
      const x = this.handles.get(variable)!;
      return relation === "<=" ? { x, bound: value } : { x: minus(x), bound: -1 - value };
    });
  }
}
