import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type IntVar, minus, Priority, type Reason, Status } from "../../kernel/types.js";
import { boundFor, intervalOf, type Scale, worthwhileUb } from "./cells.js";
import type { RealFunction } from "./functions.js";
import { hull, intersection, type Interval, isEmpty, NO_REALS, outwards } from "./intervals.js";

/** What is left of the result, the last range of `box`, given the arguments before it. */
function imageOn(f: RealFunction, box: readonly Interval[]): Interval {
  const x = intersection(box[0], f.domain);
  const result = outwards(box[box.length - 1]);
  const pieces = isEmpty(x) ? [] : f.image(x, box[1]);
  return pieces.reduce((left, piece) => hull(left, intersection(outwards(piece), result)), NO_REALS);
}

/** False only if no point of `box`, the arguments and then the result, satisfies the call. */
export function mayHold(f: RealFunction, box: readonly Interval[]): boolean {
  return !isEmpty(imageOn(f, box));
}

/** Every change has the same reason: the bounds of all the operands. */
const BOUNDS = 0;

/**
 * `f(arguments) = result`. The result is held to the image of the arguments. An argument loses the longest end of its
 * range whose image misses the result (box consistency), so no function needs an inverse.
 */
export class RealCall extends Propagator {
  /** `operands` are the arguments, and then the result. */
  constructor(
    engine: PropagatorContext,
    private readonly f: RealFunction,
    private readonly operands: readonly IntVar[],
    private readonly scales: readonly Scale[],
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const x of this.operands) this.wakeOnBounds(x);
  }

  propagate(): Status {
    const { store, operands, f } = this;
    const last = operands.length - 1;
    const [low, high] = imageOn(f, this.box());
    const isConsistent =
      low <= high
        ? this.limitResult(operands[last], high) && this.limitResult(minus(operands[last]), -low)
        : store.fail(BOUNDS);
    if (!isConsistent) return Status.Failed;
    for (let i = 0; i < last; i++) if (!this.shave(i, 1) || !this.shave(i, -1)) return Status.Failed;
    return Status.Active;
  }

  override explain(_: Reason, why: Explainer): void {
    for (const x of this.operands) why.lb(x).ub(x);
  }

  private box(): Interval[] {
    return this.operands.map((x, i) => intervalOf(this.store.lb(x), this.store.ub(x), this.scales[i]));
  }

  /** `x` is the result or its negation. */
  private limitResult(x: IntVar, high: number): boolean {
    const { store } = this;
    const scale = this.scales[this.scales.length - 1];
    const bound = Math.max(boundFor(high, scale), store.lb(x) - 1);
    return bound > worthwhileUb(store.lb(x), store.ub(x), scale) || store.setUb(x, bound, BOUNDS);
  }

  /** Lowers the upper bound of argument `i`, or of its negation. */
  private shave(i: number, sign: 1 | -1): boolean {
    const { store } = this;
    const x = sign > 0 ? this.operands[i] : minus(this.operands[i]);
    const [lb, ub, scale] = [store.lb(x), store.ub(x), this.scales[i]];
    const box = this.box();
    const isRefutedFrom = (first: number): boolean => {
      box[i] = sign > 0 ? intervalOf(first, ub, scale) : intervalOf(0 - ub, 0 - first, scale);
      return !mayHold(this.f, box);
    };
    let refuted = worthwhileUb(lb, ub, scale) + 1;
    if (!isRefutedFrom(refuted)) return true;
    for (let kept = lb - 1; refuted - kept > 1; this.engine.extraWork++) {
      const middle = kept + Math.floor((refuted - kept) / 2);
      if (isRefutedFrom(middle)) refuted = middle;
      else kept = middle;
    }
    return store.setUb(x, refuted - 1, BOUNDS);
  }
}
