import { Vivifier } from "../../learning/vivifier.js";
import type { SearchContext, Steps } from "../context.js";
import { PARAMETERS } from "../parameters.js";

/** Spends a small part of the work, between turns, on shortening the most useful nogoods. */
export class Vivification {
  private readonly vivifier: Vivifier;
  /** The nogoods learnt, and the work done, when the last round ended. */
  private learnt = 0;
  private work = 0;

  constructor(private readonly context: SearchContext) {
    const { engine, nogoods, activities } = context.search;
    this.vivifier = new Vivifier(engine, nogoods, activities);
  }

  get isDue(): boolean {
    const { isOver, search } = this.context;
    return !isOver && search.nogoods.total > this.learnt + PARAMETERS.vivification.interval;
  }

  /** Only at the root. */
  *round(): Steps {
    const { context } = this;
    const { search, store } = context;
    const workLimit = search.work + PARAMETERS.vivification.share * (search.work - this.work);
    const phases = store.lastValue.slice(0, store.handleCount);
    for (const tag of search.nogoods.unvivified()) {
      if (search.work > workLimit || !this.vivifier.vivify(tag)) break;
      if (performance.now() > search.deadline) yield "paused";
    }
    store.lastValue.set(phases);
    this.learnt = search.nogoods.total;
    this.work = search.work;
    yield* context.backToRoot();
  }
}
