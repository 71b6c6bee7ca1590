import { clamp } from "../../constraints/float/intervals.js";
import type { Store } from "../../kernel/store.js";
import type { Envelope } from "./envelopes.js";
import { LinearProgram, Verdict } from "./linear-program.js";
import { type RealProblem, rowsInForce } from "./problem.js";
import { RealRow } from "./rows.js";

/** The trust region, as a part of the size of each argument: at first, after each step, and after a failed one. */
const FIRST_TRUST = 0.5;
const SHRINKING = 0.55;
const WIDENING = 5;
const LAST_TRUST = 1e-6;
const MOST_FAILURES = 3;
const UNIT = 1e-3;

/**
 * Looks for a good point on the curves by sequential linear programming, with the integers as they are. Each step
 * replaces the calls by their tangents, and solves within a trust region that shrinks. It proves nothing.
 */
export class LocalSearch {
  readonly program: LinearProgram;
  steps = 0;

  constructor(
    private readonly store: Store,
    private readonly problem: RealProblem,
  ) {
    this.program = new LinearProgram(problem.cost);
  }

  /** Yields after each step, and returns the last point, if the steps came to rest. It may lie outside this node. */
  *from(start: Float64Array): Generator<void, Float64Array | undefined> {
    const { program, problem } = this;
    const rows = rowsInForce(problem.rows, this.store);
    const point = this.regularPointNear(start);
    for (let [trust, failures] = [FIRST_TRUST, 0]; trust > LAST_TRUST; this.steps++) {
      const tangents = this.linearise(point, trust);
      if (tangents === undefined) return undefined;
      if (program.start([...rows, ...tangents], UNIT).solveFully() === Verdict.Optimal) {
        program.values.forEach((value, j) => (point[j] = clamp(value, program.lower[j], program.upper[j])));
        trust *= SHRINKING;
      } else if (++failures > MOST_FAILURES) return undefined;
      else trust *= WIDENING;
      yield;
    }
    return point;
  }

  /** The point with each result at the value of its call. An argument at a pole first moves to the middle of its range. */
  private regularPointNear(start: Float64Array): Float64Array {
    const { columns, envelopes } = this.problem;
    const point = start.slice();
    for (const envelope of envelopes) {
      for (const j of envelope.args) {
        const middle = (columns.high(j, 1) - columns.high(j, -1)) / 2;
        if (!Number.isFinite(envelope.evaluate(point)))
          point[j] = Number.isFinite(middle) ? middle : point[j] + 1;
      }
      if (Number.isFinite(envelope.evaluate(point))) point[envelope.result] = envelope.evaluate(point);
    }
    return point;
  }

  /** Sets the bounds of a step, and returns its tangents. Undefined if some call has no value at the point. */
  private linearise(point: Float64Array, trust: number): RealRow[] | undefined {
    const { columns, envelopes, root } = this.problem;
    const { lower, upper } = this.program;
    const confine = (j: number, distance: number): void => {
      lower[j] = Math.max(lower[j], point[j] - distance);
      upper[j] = Math.min(upper[j], point[j] + distance);
    };
    columns.read(this.program);
    for (let j = 0; j < point.length; j++) {
      if (columns.isContinuous(j)) [lower[j], upper[j]] = [root.lower[j], root.upper[j]];
      point[j] = clamp(point[j], lower[j], upper[j]);
    }
    const tangents: RealRow[] = [];
    for (const envelope of envelopes) {
      const value = envelope.evaluate(point);
      if (!Number.isFinite(value)) return undefined;
      const tangent = envelope.linearisedAt(point);
      // Where the slope is infinite, as that of a root is at zero, the arguments stay where they are.
      for (const j of envelope.args) confine(j, tangent ? trust * Math.max(1, Math.abs(point[j])) : 0);
      this.keepOffPoles(envelope, point, Math.min(FIRST_TRUST, trust));
      tangents.push(tangent ?? new RealRow([envelope.result], [1], value, value));
    }
    return tangents;
  }

  /** A step goes at most this part of the way to an end of a function's domain at which it has no value. */
  private keepOffPoles({ f, args: [j] }: Envelope, point: Float64Array, part: number): void {
    const { lower, upper } = this.program;
    const isPole = (end: number): boolean => Number.isFinite(end) && !Number.isFinite(f.evaluate(end, 0));
    if (isPole(f.domain[0])) lower[j] = Math.max(lower[j], point[j] + part * (f.domain[0] - point[j]));
    if (isPole(f.domain[1])) upper[j] = Math.min(upper[j], point[j] + part * (f.domain[1] - point[j]));
  }
}
