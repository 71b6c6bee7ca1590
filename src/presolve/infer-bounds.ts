import { InputError } from "../kernel/errors.js";
import { IntSet } from "../kernel/int-set.js";
import { LARGEST_BOUND } from "../kernel/variables.js";
import type { Constraint, Model, Term, Variable } from "../model/model.js";
import { Domains } from "./domains.js";
import { Range, tightenFunction } from "./functions.js";
import { type Lists, transposed, variablesByConstraint } from "./incidence.js";
import { LinearView } from "./linear-view.js";
import { Literal } from "./literals.js";
import { Family, Guard, shapeOf } from "./shapes.js";

/** How far an assumed range goes beyond zero or a known bound, unless the model has larger numbers. */
const LEAST_REACH = 2 ** 31 - 1;

/** A variable that inference could not bound, and the range that it was given. */
export interface Assumption {
  readonly variable: Variable;
  readonly range: IntSet;
}

/** Each round of inference may look at every mention of a variable about this often. */
const EFFORT = 20;
/** How often a variable's changes are passed on in a round. This stops `x < y < x` from creeping. */
const CHANGES_FOLLOWED = 6;

/** Leaves alone a bound past 2^53, which may have been rounded, and remembers that there was one. */
class ExactDomains extends Domains {
  readonly overflowedBelow = new Set<number>();
  readonly overflowedAbove = new Set<number>();

  override raise(root: number, low: number): void {
    if (low >= -Number.MAX_SAFE_INTEGER) super.raise(root, Math.min(low, Number.MAX_SAFE_INTEGER));
    else if (low > this.low[root]) this.overflowedBelow.add(root);
  }

  override lower(root: number, high: number): void {
    if (high <= Number.MAX_SAFE_INTEGER) super.lower(root, Math.max(high, -Number.MAX_SAFE_INTEGER));
    else if (high < this.high[root]) this.overflowedAbove.add(root);
  }
}

/**
 * Gives every variable bounds within ±2^52, by inference where possible. Returns the ranges that had to be
 * assumed. It must run before any variables are merged.
 */
export function inferBounds(model: Model, domains: Domains): Assumption[] {
  const wide = model.variables.filter(({ index }) => isWide(domains, index));
  if (wide.length === 0 || domains.isInfeasible) return [];
  const inference = new Inference(model, wide);
  const assumed = inference.run();
  const inferred = inference.domains;
  domains.isInfeasible = inferred.isInfeasible;
  for (const variable of wide)
    domains.bound(variable, inferred.low[variable.index], inferred.high[variable.index]);
  return assumed;
}

function isWide({ low, high }: Domains, index: number): boolean {
  return low[index] < -LARGEST_BOUND || high[index] > LARGEST_BOUND;
}

class Inference {
  readonly domains: ExactDomains;
  private readonly linear: LinearView;
  private readonly range = new Range();
  private readonly variablesOf: Lists;
  private readonly constraintsOf: Lists;
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** By variable, how many more of its changes to pass on. */
  private readonly patience: Uint8Array;
  private readonly assumptions: Assumption[] = [];
  private effort = 0;

  constructor(
    private readonly model: Model,
    private readonly wide: readonly Variable[],
  ) {
    this.domains = new ExactDomains(model.variables);
    this.linear = new LinearView(this.domains);
    this.variablesOf = variablesByConstraint(model.constraints);
    this.constraintsOf = transposed(this.variablesOf, model.variables.length);
    this.isQueued = new Uint8Array(model.constraints.length);
    this.patience = new Uint8Array(model.variables.length);
  }

  run(): Assumption[] {
    const { domains, wide } = this;
    this.beginRound();
    for (const { index } of wide) this.wake(index);
    this.propagate();
    if (domains.isInfeasible) return [];
    for (const variable of wide) this.refuseIfTooLarge(variable);

    // Results of functions come last, and one by one, so that they get the room that their operands need.
    const results = new Set(this.model.constraints.map(resultOf));
    this.beginRound();
    const reach = Math.max(LEAST_REACH, 2 * largestNumberIn(this.model));
    for (const variable of wide) if (!results.has(variable)) this.assumeRange(variable, reach);
    for (const variable of wide) {
      this.propagate();
      if (!domains.isInfeasible) this.assumeRange(variable, reach);
    }
    return this.assumptions;
  }

  private beginRound(): void {
    this.effort = EFFORT * (this.constraintsOf.items.length + 1000);
    for (const { index } of this.wide) this.patience[index] = CHANGES_FOLLOWED;
  }

  private refuseIfTooLarge({ index, name }: Variable): void {
    const { low, high, overflowedBelow, overflowedAbove } = this.domains;
    const isTooLarge = (bound: number, overflowed: ReadonlySet<number>): boolean =>
      Number.isFinite(bound) ? Math.abs(bound) > LARGEST_BOUND : overflowed.has(index);
    if (isTooLarge(low[index], overflowedBelow) || isTooLarge(high[index], overflowedAbove)) {
      throw new InputError(
        `${name} can pass ±2^52, beyond which arithmetic is not exact; give it tighter bounds`,
      );
    }
  }

  private assumeRange(variable: Variable, reach: number): void {
    const { domains } = this;
    const { index } = variable;
    if (!isWide(domains, index)) return;
    const ends = domains.setOfRoot(index).edges.filter(Number.isFinite);
    const isFarBelow = domains.low[index] > -Infinity || domains.overflowedBelow.has(index);
    const isFarAbove = domains.high[index] < Infinity || domains.overflowedAbove.has(index);
    const low = isFarBelow ? -Infinity : Math.min(0, ends[0] ?? 0) - reach;
    const high = isFarAbove ? Infinity : Math.max(0, ends.at(-1) ?? 0) + reach;
    domains.raise(index, Math.max(low, -LARGEST_BOUND));
    domains.lower(index, Math.min(high, LARGEST_BOUND));
    this.assumptions.push({ variable, range: IntSet.range(domains.low[index], domains.high[index]) });
    this.wake(index);
  }

  private wake(index: number): void {
    const { starts, items } = this.constraintsOf;
    for (let at = starts[index]; at < starts[index + 1]; at++) {
      if (this.isQueued[items[at]] === 0) this.queue.push(items[at]);
      this.isQueued[items[at]] = 1;
    }
  }

  private propagate(): void {
    const { domains, queue, patience } = this;
    const { starts, items } = this.variablesOf;
    for (const id of queue) {
      this.isQueued[id] = 0;
      if (this.effort < 0 || domains.isInfeasible) continue;
      this.effort -= 1 + starts[id + 1] - starts[id];
      domains.clock++;
      this.tighten(this.model.constraints[id]);
      for (let at = starts[id]; at < starts[id + 1]; at++) {
        if (domains.changedAt[items[at]] !== domains.clock || patience[items[at]] === 0) continue;
        patience[items[at]]--;
        this.wake(items[at]);
      }
    }
    queue.length = 0;
  }

  private tighten(constraint: Constraint): void {
    const { domains, linear } = this;
    const { args } = constraint;
    const shape = shapeOf(constraint);
    if (shape.family === Family.Linear) {
      if (linear.read(constraint, shape) && linear.guard === Literal.True) linear.tighten();
    } else if (shape.family === Family.Function) {
      tightenFunction(shape.function!, domains, args, this.range);
    } else if (shape.family === Family.Membership && shape.guard === Guard.None) {
      domains.restrict(args[0] as Term, args[1] as IntSet);
    }
  }
}

function resultOf(constraint: Constraint): unknown {
  const f = shapeOf(constraint).function;
  return f === undefined ? constraint.defines : constraint.args[f.result];
}

/** The greatest magnitude among the constants and the bounds that can be kept as they are. */
function largestNumberIn({ variables, constraints }: Model): number {
  let largest = 0;
  const visit = (item: unknown): void => {
    if (typeof item === "number" && Math.abs(item) <= LARGEST_BOUND)
      largest = Math.max(largest, Math.abs(item));
    else if (item instanceof IntSet) item.edges.forEach(visit);
    else if (Array.isArray(item)) item.forEach(visit);
  };
  for (const { domain } of variables) visit(domain);
  for (const { args } of constraints) visit(args);
  return largest;
}
