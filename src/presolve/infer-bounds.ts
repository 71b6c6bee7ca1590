import { InputError } from "../kernel/errors.js";
import { IntSet } from "../kernel/int-set.js";
import { LARGEST_BOUND } from "../kernel/variables.js";
import type { Constraint, Model, Term, Variable } from "../model/model.js";
import { Domains } from "./domains.js";
import { Range, tightenFunction } from "./functions.js";
import { GLOBAL_BOUNDS } from "./global-bounds.js";
import { type Lists, transposed, variablesByConstraint } from "./incidence.js";
import { LinearView } from "./linear-view.js";
import { Literal } from "./literals.js";
import { Family, Guard, shapeOf } from "./shapes.js";

/** How far an assumed range goes beyond zero or a known bound, unless the model has larger numbers. */
const LEAST_REACH = 2 ** 31 - 1;

/** A variable that inference could not bound, and the ends that it was given. An end that was not assumed is infinite. */
export interface Assumption {
  readonly variable: Variable;
  readonly low: number;
  readonly high: number;
}

/** Finite ranges for all variables, and the assumptions that they follow from. */
export interface Ranges {
  readonly assumed: readonly Assumption[];
  /** No variables are merged. If they are infeasible, the bounds mean nothing. */
  readonly domains: Domains;
}

/** Each round of inference may look at every mention of a variable about this often. */
const EFFORT = 20;
/** How often a variable's changes are passed on in a round. This stops `x < y < x` from creeping. */
const CHANGES_FOLLOWED = 6;

/** A bound past 2^53 may have been rounded, so it is loosened by more than that. */
class OutwardDomains extends Domains {
  override raise(root: number, low: number): void {
    super.raise(root, 0 - loosened(0 - low));
  }

  override lower(root: number, high: number): void {
    super.lower(root, loosened(high));
  }
}

function loosened(high: number): number {
  if (high <= Number.MAX_SAFE_INTEGER) return Math.max(high, -Number.MAX_SAFE_INTEGER);
  return high === Infinity ? high : Math.min(high * (1 + 2 ** -40), Number.MAX_VALUE);
}

/**
 * Gives every variable bounds within ±2^52, by inference where possible. Returns the ends that had to be
 * assumed. It must run before any variables are merged.
 */
export function inferBounds(model: Model, domains: Domains, reach?: number): readonly Assumption[] {
  const wide = model.variables.filter(({ index }) => isWide(domains, index));
  if (wide.length === 0 || domains.isInfeasible) return [];
  const { assumed, domains: inferred } = assumedRanges(model, reach);
  domains.isInfeasible = inferred.isInfeasible;
  for (const variable of wide)
    domains.bound(variable, inferred.low[variable.index], inferred.high[variable.index]);
  return assumed;
}

/** Bounds that every solution keeps, however large its values. They may be infinite. */
export function provenBounds(model: Model): Domains {
  return new Inference(model).domains;
}

/** An open end is put at least `reach` beyond zero and the other end, but never past ±2^52. */
export function assumedRanges(model: Model, reach = LEAST_REACH): Ranges {
  const inference = new Inference(model);
  return { assumed: inference.closeOpenEnds(reach), domains: inference.domains };
}

/** Whether a variable may pass ±2^52. */
export function isWide({ low, high }: Domains, index: number): boolean {
  return low[index] < -LARGEST_BOUND || high[index] > LARGEST_BOUND;
}

/** A variable whose values are all past ±2^52, if there is one. */
export function findOutOfRange({ variables, low, high }: Domains): Variable | undefined {
  return variables.find(({ index }) => low[index] > LARGEST_BOUND || high[index] < -LARGEST_BOUND);
}

/** Bounds propagation over the constraints of the wide variables. It runs once on construction. */
class Inference {
  readonly domains: Domains;
  private readonly wide: readonly Variable[];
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

  constructor(private readonly model: Model) {
    this.domains = new OutwardDomains(model.variables);
    this.wide = model.variables.filter(({ index }) => isWide(this.domains, index));
    this.linear = new LinearView(this.domains);
    this.variablesOf = variablesByConstraint(model.constraints);
    this.constraintsOf = transposed(this.variablesOf, model.variables.length);
    this.isQueued = new Uint8Array(model.constraints.length);
    this.patience = new Uint8Array(model.variables.length);
    this.beginRound();
    for (const { index } of this.wide) this.wake(index);
    this.propagate();
  }

  closeOpenEnds(leastReach: number): Assumption[] {
    const { domains, wide } = this;
    if (domains.isInfeasible) return [];
    const tooLarge = findOutOfRange(domains);
    if (tooLarge !== undefined)
      throw new InputError(`${tooLarge.name} must pass ±2^52, beyond which arithmetic is not exact`);

    // Results of functions come last, and one by one, so that they get the room that their operands need.
    const results = new Set(this.model.constraints.map(resultOf));
    this.beginRound();
    const reach = Math.max(leastReach, 2 * largestNumberIn(this.model));
    for (const variable of wide) if (!results.has(variable)) this.assumeRange(variable, reach);
    for (const variable of wide) {
      this.propagate();
      if (!domains.isInfeasible) this.assumeRange(variable, reach);
    }
    this.beginRound();
    for (const { variable } of this.assumptions) this.wake(variable.index);
    this.propagate();
    return this.assumptions;
  }

  private beginRound(): void {
    this.effort = EFFORT * (this.constraintsOf.items.length + 1000);
    for (const { index } of this.wide) this.patience[index] = CHANGES_FOLLOWED;
  }

  /** An end that is finite but past ±2^52 moves in only as far as it must. */
  private assumeRange(variable: Variable, reach: number): void {
    const { domains } = this;
    const { index } = variable;
    if (!isWide(domains, index)) return;
    const ends = domains.setOfRoot(index).edges.filter(Number.isFinite);
    const [oldLow, oldHigh] = [domains.low[index], domains.high[index]];
    const farLow = oldLow > -Infinity ? oldLow : Math.min(0, ends[0] ?? 0) - reach;
    const farHigh = oldHigh < Infinity ? oldHigh : Math.max(0, ends.at(-1) ?? 0) + reach;
    const low = oldLow < -LARGEST_BOUND ? Math.max(farLow, -LARGEST_BOUND) : -Infinity;
    const high = oldHigh > LARGEST_BOUND ? Math.min(farHigh, LARGEST_BOUND) : Infinity;
    domains.bound(variable, low, high);
    this.assumptions.push({ variable, low, high });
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
    } else {
      GLOBAL_BOUNDS.get(constraint.definition.name)?.(domains, args);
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
