import { SQUARE, TIMES } from "../../constraints/float/functions.js";
import { hull, intersection, type Interval, NO_REALS, product } from "../../constraints/float/intervals.js";
import { appendTo } from "../../kernel/arrays.js";
import { type FloatCall, type FloatLinear, type FloatRelation, FloatVariable } from "../../model/floats.js";
import { type Model, type Term, Variable } from "../../model/model.js";
import { commonStep, Fraction, readConstant } from "./fractions.js";

/** A scaled value or weight stays below this, which leaves sums of them room to be exact. */
export const LARGEST_SCALED = 2 ** 46;
/** What a variable with no bounds is taken to reach, in judging whether its step is too fine. */
const USUAL_SIZE = 2 ** 20;

/** All that a float may be: a whole multiple of `step`, in about this range. */
export interface Lattice {
  readonly step: Fraction;
  readonly range: Interval;
}

/** Finds the floats that only depend on integers, and the step of each. The other floats are continuous. */
export class Steps {
  private readonly lattices = new Map<Term, Lattice | undefined>();
  private readonly constants = new Map<number, Fraction | undefined>();

  constructor({ variables, floats = [] }: Model) {
    const waiting = new Map<Term, number[]>();
    /** For each constraint, how many of its floats have no step yet. */
    const unknowns = floats.map((constraint, id) => {
      const open = new Set(termsOf(constraint).filter((term) => term instanceof FloatVariable));
      for (const x of open) appendTo(waiting, x, id);
      return open.size;
    });
    const ready = [...floats.keys()].filter((id) => unknowns[id] === 1);
    const settle = (x: Term | undefined, lattice: Lattice | undefined): void => {
      if (!(x instanceof FloatVariable) || lattice === undefined || this.lattices.has(x)) return;
      const range = intersection(lattice.range, [x.low, x.high]);
      if (!isCoarseEnough({ step: lattice.step, range })) return;
      this.lattices.set(x, { step: lattice.step, range });
      for (const id of waiting.get(x) ?? []) if (--unknowns[id] === 1) ready.push(id);
    };
    for (const x of variables) if (x instanceof FloatVariable && x.low === x.high) settle(x, this.of(x.low));
    // The loop also visits the constraints that become ready in it.
    for (const id of ready) {
      const constraint = floats[id];
      const x = termsOf(constraint).find((term) => term instanceof FloatVariable && !this.lattices.has(term));
      if (x === undefined) continue;
      if (constraint.kind === "linear") settle(x, this.solvedFor(x, constraint));
      else if (constraint.kind === "call") settle(constraint.result, this.ofProduct(constraint));
      else settle(constraint.result, this.ofAny(constraint.args));
    }
  }

  /** Undefined for a continuous variable, and for a constant that is not read as a fraction. */
  of(term: Term): Lattice | undefined {
    if (term instanceof FloatVariable) return this.lattices.get(term);
    if (term instanceof Variable) return { step: Fraction.ONE, range: [term.domain.min, term.domain.max] };
    const step = commonStep([this.read(term)]);
    return step && { step, range: [term, term] };
  }

  read(constant: number): Fraction | undefined {
    if (!this.constants.has(constant)) this.constants.set(constant, readConstant(constant));
    return this.constants.get(constant);
  }

  /** A lattice that holds each of the terms. */
  ofAny(terms: readonly Term[]): Lattice | undefined {
    const step = commonStep(terms.map((term) => (term === 0 ? Fraction.ZERO : this.of(term)?.step)));
    return step && { step, range: terms.map((term) => this.of(term)!.range).reduce(hull, NO_REALS) };
  }

  ofProduct({ f, args }: FloatCall): Lattice | undefined {
    const [x, y] = [this.of(args[0]), this.of(args.at(-1)!)];
    if ((f !== TIMES && f !== SQUARE) || x === undefined || y === undefined) return undefined;
    return { step: x.step.times(y.step), range: product(x.range, y.range) };
  }

  private solvedFor(
    x: Term,
    { weights, terms, relation, constant, guard }: FloatLinear,
  ): Lattice | undefined {
    const own = terms.indexOf(x);
    const divisor = this.read(weights[own]);
    if (relation !== "=" || guard !== 1 || own !== terms.lastIndexOf(x) || !divisor || divisor.isZero)
      return undefined;
    const parts = [this.read(constant)];
    let [low, high] = [constant, constant];
    for (let i = 0; i < terms.length; i++) {
      if (i === own) continue;
      const lattice = this.of(terms[i]);
      if (lattice === undefined) return undefined;
      parts.push(this.read(weights[i])?.times(lattice.step));
      const [least, greatest] = product([weights[i], weights[i]], lattice.range);
      [low, high] = [low - greatest, high - least];
    }
    const step = commonStep(parts.map((part) => part?.over(divisor)));
    return step && { step, range: product([low, high], [1 / weights[own], 1 / weights[own]]) };
  }
}

/** Whether its values, counted in steps, are small enough to be integers of the solver. */
export function isCoarseEnough({ step, range: [low, high] }: Lattice): boolean {
  const size = (end: number): number => (Number.isFinite(end) ? Math.abs(end) : USUAL_SIZE);
  return Number.isFinite(step.value) && Math.max(size(low), size(high)) / step.value <= LARGEST_SCALED;
}

function termsOf(constraint: FloatRelation): readonly Term[] {
  return constraint.kind === "linear" ? constraint.terms : [...constraint.args, constraint.result];
}
