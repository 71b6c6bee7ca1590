import type { Relation } from "../../constraints/linear/post.js";
import { IntSet } from "../../kernel/int-set.js";
import { type FloatCall, type FloatLinear, type FloatRelation, FloatVariable } from "../../model/floats.js";
import { type Term, Variable } from "../../model/model.js";
import { commonStep, type Fraction, inSteps } from "./fractions.js";
import type { Lowering } from "./lowering.js";
import { isCoarseEnough, LARGEST_SCALED, type Steps } from "./steps.js";

const SUFFIXES: Readonly<Record<Relation, string>> = {
  "=": "eq",
  "!=": "ne",
  "<=": "le",
  "<": "lt",
  ">=": "ge",
  ">": "gt",
};

/** Writes constraints on floats that have steps as exact constraints on their numbers of steps. */
export class Scaling {
  /** The floats that no constraint has been marked as defining yet. */
  private readonly undefinedFloats = new Set<Term>();

  constructor(
    private readonly lowering: Lowering,
    private readonly steps: Steps,
  ) {}

  declare(x: FloatVariable, step: Fraction): void {
    // A bound beyond the solver's integers is as good as none, since `Steps` has seen that the values are small.
    const within = (bound: number): number => (Math.abs(bound) < 2 ** 53 ? bound : bound * Infinity);
    const [low, high] = [within(inSteps(x.low, step)[1]), within(inSteps(x.high, step)[0])];
    this.lowering.replace(
      x,
      low < Infinity && high > -Infinity ? IntSet.range(low, high) : IntSet.EMPTY,
      step.value,
    );
    if (x.isIntroduced) this.undefinedFloats.add(x);
  }

  /** False, having posted nothing, if the constraint has no exact form. */
  tryToPost(constraint: FloatRelation): boolean {
    if (constraint.kind === "linear") return this.postLinear(constraint);
    if (constraint.kind === "call") return this.postProduct(constraint);
    const lattice = this.steps.ofAny([...constraint.args, constraint.result]);
    if (lattice === undefined || !isCoarseEnough(lattice)) return false;
    const args = constraint.args.map((term) => this.countOf(term, lattice.step));
    const result = this.countOf(constraint.result, lattice.step);
    if (constraint.kind === "element") {
      const name = args.some((arg) => arg instanceof Variable)
        ? "array_var_int_element"
        : "array_int_element";
      this.lowering.post(name, [constraint.index, args, result], result);
    } else {
      this.lowering.post(`array_int_${constraint.kind}`, [result, args], result);
    }
    this.undefinedFloats.delete(constraint.result);
    return true;
  }

  private postLinear({ weights, terms, relation, constant, guard, isEquivalence }: FloatLinear): boolean {
    const { steps, lowering } = this;
    const variables: Variable[] = [];
    const parts: (Fraction | undefined)[] = [];
    let [limit, exactLimit] = [constant, steps.read(constant)];
    terms.forEach((term, i) => {
      if (term instanceof Variable) {
        const step = steps.of(term)?.step;
        variables.push(term);
        parts.push(step && steps.read(weights[i])?.times(step));
      } else {
        const [weight, value] = [steps.read(weights[i]), steps.read(term)];
        limit -= weights[i] * term;
        exactLimit = weight && value && exactLimit?.minus(weight.times(value));
      }
    });
    const step = commonStep(parts);
    if (step === undefined) return false;
    const scaled = parts.map((part) => part!.over(step).value);
    const [below, above] = inSteps(limit, step, exactLimit);
    if (![below, ...scaled].every((number) => Math.abs(number) <= LARGEST_SCALED)) return false;
    // A sum cannot equal what lies between two steps, just as the empty sum cannot equal 1.
    const isMissed = below !== above && (relation === "=" || relation === "!=");
    const side = relation === "<=" || relation === ">" ? below : above;
    const args = isMissed ? [[], [], 1] : [scaled, variables.map((x) => lowering.integerOf(x)), side];
    const name = `int_lin_${SUFFIXES[relation]}`;
    if (guard !== 1) lowering.post(name + (isEquivalence ? "_reif" : "_imp"), [...args, guard], guard);
    else lowering.post(name, args, relation === "=" ? this.definedAmong(variables) : undefined);
    return true;
  }

  private postProduct(call: FloatCall): boolean {
    const { steps, lowering } = this;
    const [product, own] = [steps.ofProduct(call), steps.of(call.result)];
    const step = commonStep([product?.step, own?.step]);
    if (!product || !step || !isCoarseEnough({ step, range: product.range })) return false;
    const weights = [product.step.over(step).value, -own!.step.over(step).value];
    if (!weights.every((weight) => Math.abs(weight) <= LARGEST_SCALED)) return false;
    const count = (term: Term): Term => this.countOf(term, steps.of(term)!.step);
    const result = weights[0] === -weights[1] ? count(call.result) : lowering.newInteger();
    lowering.post("int_times", [count(call.args[0]), count(call.args.at(-1)!), result], result);
    if (result !== count(call.result))
      lowering.post("int_lin_eq", [weights, [result, count(call.result)], 0]);
    this.undefinedFloats.delete(call.result);
    return true;
  }

  /** The term as a number of steps. `step` divides its own. */
  private countOf(term: Term, step: Fraction): Term {
    const { steps, lowering } = this;
    if (typeof term === "number") return steps.read(term)!.over(step).value;
    const factor = steps.of(term)!.step.over(step).value;
    if (factor === 1) return lowering.integerOf(term);
    const count = lowering.newInteger();
    lowering.post("int_lin_eq", [[factor, -1], [lowering.integerOf(term), count], 0], count);
    return count;
  }

  /** The compiler introduces a variable after those that define it. */
  private definedAmong(variables: readonly Variable[]): Variable | undefined {
    const last = variables.reduce((a, b) => (a.index > b.index ? a : b), variables[0]);
    return last instanceof FloatVariable && this.undefinedFloats.delete(last)
      ? this.lowering.integerOf(last)
      : undefined;
  }
}
