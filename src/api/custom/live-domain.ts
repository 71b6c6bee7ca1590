import type { Engine } from "../../kernel/engine.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, minus, type Reason } from "../../kernel/types.js";
import type { Domain, Fact } from "../types/custom.js";
import { misuse, toArray, toInteger } from "../checks.js";

/** Thrown through a user's `propagate` on failure, so that its loops need no test for that. */
export const ABANDONED = new Error("a domain became empty; let this error pass");

/** The current run of a user's propagator, which its domains share. */
export class Run {
  isOpen = false;
  hasFailed = false;
  /** What a run infers follows from the domains at any earlier point of it, so one default reason serves it all. */
  private defaultReason: Reason | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly variables: readonly IntVar[],
  ) {}

  get store(): Store {
    if (!this.isOpen)
      throw new Error("a domain can be used only during the call of propagate that was given it");
    if (this.hasFailed) throw ABANDONED;
    return this.engine.store;
  }

  begin(): void {
    this.isOpen = true;
    this.hasFailed = false;
    this.defaultReason = undefined;
  }

  reasonFor(because: readonly Fact[] | undefined): Reason {
    const why = this.engine.why.begin();
    if (because === undefined) {
      return (this.defaultReason ??= this.variables.reduce((facts, x) => facts.domain(x), why).save());
    }
    for (const fact of toArray(because, "because")) this.addFact(fact);
    return why.save();
  }

  require(isConsistent: boolean): void {
    this.hasFailed = !isConsistent;
    if (this.hasFailed) throw ABANDONED;
  }

  private addFact(fact: unknown): void {
    const { store, why } = this.engine;
    const [domain, relation, given] = toArray(fact, "each fact");
    if (!(domain instanceof LiveDomain) || domain.run !== this) {
      throw misuse("the first element of a fact", "one of the domains given to propagate", domain);
    }
    const { x } = domain;
    const value = toInteger(given, "the value of a fact");
    if (relation === "<=" && store.ub(x) <= value) why.atMost(x, value);
    else if (relation === ">=" && store.lb(x) >= value) why.atLeast(x, value);
    else if (relation === "=" && store.isFixed(x) && store.ub(x) === value) why.equal(x, value);
    else if (relation === "!=" && !store.has(x, value)) why.without(x, value);
    else if (!["<=", ">=", "=", "!="].includes(relation as string)) {
      throw misuse("the relation of a fact", '"<=", ">=", "=" or "!="', relation);
    } else {
      const name = `variables[${this.variables.indexOf(x)}]`;
      throw new Error(`the fact ${name} ${relation} ${value} is not true of ${store.domain(x).toString()}`);
    }
  }
}

export class LiveDomain implements Domain {
  constructor(
    readonly run: Run,
    readonly x: IntVar,
  ) {}

  get min(): number {
    return this.run.store.lb(this.x);
  }

  get max(): number {
    return this.run.store.ub(this.x);
  }

  get isFixed(): boolean {
    return this.run.store.isFixed(this.x);
  }

  has(value: number): boolean {
    return Number.isInteger(value) && this.run.store.has(this.x, value);
  }

  *values(): Iterable<number> {
    for (let value = this.min; value < Infinity; value = this.run.store.next(this.x, value)) yield value;
  }

  setMin(value: number, because?: readonly Fact[]): void {
    this.lower(minus(this.x), 0 - toBound(value, "setMin"), because);
  }

  setMax(value: number, because?: readonly Fact[]): void {
    this.lower(this.x, toBound(value, "setMax"), because);
  }

  fix(value: number, because?: readonly Fact[]): void {
    this.setMin(toBound(value, "fix"), because);
    this.setMax(value, because);
  }

  remove(value: number, because?: readonly Fact[]): void {
    const { run, x } = this;
    if (this.has(toBound(value, "remove")))
      run.require(run.store.remove(x, value + 0, run.reasonFor(because)));
  }

  private lower(s: IntVar, bound: number, because: readonly Fact[] | undefined): void {
    const { run } = this;
    const { store } = run;
    if (bound >= store.ub(s)) return;
    run.require(store.setUb(s, Math.max(Math.floor(bound), store.lb(s) - 1), run.reasonFor(because)));
  }
}

function toBound(value: unknown, method: string): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw misuse(`the value given to ${method}`, "a number", value);
}
