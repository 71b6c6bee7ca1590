import type { Brancher, Decision } from "./brancher.js";
import { HintBrancher } from "./hint-brancher.js";
import type { Query } from "./query.js";
import type { Search } from "./search.js";

/** Takes the decisions of a query: its soft assumptions, then those of its own brancher, then the fallback's. */
export class QueryBrancher implements Brancher {
  /** The soft assumptions are not all in place yet. */
  isAssuming = false;
  private query!: Query;
  private readonly hints: HintBrancher;

  constructor(
    private readonly search: Search,
    private readonly fallback: Brancher,
  ) {
    this.hints = new HintBrancher(search.engine);
  }

  /** Only at the root. */
  start(query: Query): void {
    const soft = query.softAssumptions;
    this.query = query;
    this.isAssuming = soft !== undefined;
    if (soft !== undefined) this.hints.suggest(soft.variables, soft.values);
  }

  choose(decision: Decision): boolean {
    const { query, search } = this;
    if (this.isAssuming) {
      if (this.hints.choose(decision)) return true;
      this.isAssuming = false;
      search.path.assumeFirst(search.engine.level);
      query.onAssumed?.();
    }
    return query.brancher?.choose(decision) || this.fallback.choose(decision);
  }
}
