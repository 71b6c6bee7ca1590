// A finite model that has a solution whenever the assumed ends hide one. Each open end of a variable gets a threshold,
// which stands for itself and for every value beyond it. A constraint holds unless a variable is at a threshold that
// could make it false. So moving any solution's values in to the thresholds, or clamping it, gives a solution here.
import { OPPOSITE, type Relation } from "../../constraints/linear/post.js";
import { guardedForm } from "../../constraints/reification.js";
import { IntSet } from "../../kernel/int-set.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { type Constraint, type Model, type Operand, type Term, Variable } from "../../model/model.js";
import type { Domains } from "../../presolve/domains.js";
import { forEachVariable } from "../../presolve/incidence.js";
import { isWide, type Ranges } from "../../presolve/infer-bounds.js";
import { Family, Guard, shapeOf } from "../../presolve/shapes.js";
import { Extension } from "./extension.js";

/** An open end of a variable. */
interface End {
  readonly threshold: number;
  /** The Boolean that says that the variable is at the threshold. */
  readonly isReached: Variable;
  /** Whether a value beyond the threshold can do anything that the threshold itself cannot. */
  matters: boolean;
}

interface OpenVariable {
  readonly low: End | undefined;
  readonly high: End | undefined;
}

/** A relation applies where all of `ifTrue` are true and all of `ifFalse` are false. */
interface Condition {
  readonly ifTrue: readonly Term[];
  readonly ifFalse: readonly Term[];
}

/**
 * If the result has no solution, then `model` has one within `ranges` if it has any. The same goes for each assignment
 * of `shown`. `proven` are the bounds that all its solutions keep, and each must allow a value within ±2^52.
 */
export function clampedModel(
  model: Model,
  proven: Domains,
  ranges: Ranges,
  shown: readonly Variable[],
): Model {
  const clamping = new Clamping(model, proven, ranges);
  for (const constraint of model.constraints) clamping.relax(constraint);
  for (const { index } of shown) for (const end of clamping.endsOf(index)) end.matters = true;
  return clamping.requireEscape();
}

class Clamping {
  private readonly result: Extension;
  private readonly open = new Map<number, OpenVariable>();

  constructor(
    model: Model,
    private readonly proven: Domains,
    private readonly ranges: Ranges,
  ) {
    this.result = new Extension(model, []);
    const assumed = new Map(ranges.assumed.map((assumption) => [assumption.variable.index, assumption]));
    for (const { index, name, isBoolean, isIntroduced, domain } of model.variables) {
      if (domain.min >= -LARGEST_BOUND && domain.max <= LARGEST_BOUND) continue;
      const clamped = isWide(proven, index)
        ? this.clampedDomain(index, assumed.get(index)?.low, assumed.get(index)?.high)
        : proven.setOfRoot(index);
      const x = (this.result.variables[index] = new Variable(index, name, isBoolean, clamped, isIntroduced));
      if (isWide(proven, index)) this.openEnds(x);
    }
  }

  endsOf(index: number): End[] {
    const { low, high } = this.open.get(index) ?? {};
    return [low, high].filter((end) => end !== undefined);
  }

  relax(written: Constraint): void {
    const constraint = this.renamed(written);
    const ends = new Set<End>();
    forEachVariable(constraint, constraint.args.length, (index) => {
      if (this.open.has(index)) for (const end of this.endsOf(index)) ends.add(end);
    });
    const { family } = shapeOf(constraint);
    if (ends.size === 0 || (family === Family.Membership && this.ignoresClamping(constraint))) {
      this.result.keep(constraint);
    } else if (family === Family.Linear) {
      this.relaxLinear(constraint, [...ends]);
    } else {
      const guard = this.guardUnless([...ends], { ifTrue: [], ifFalse: [] });
      this.result.add(guardedForm(constraint.definition, false), [...constraint.args, guard]);
    }
  }

  /** Asks for a variable that reaches one of its assumed ends, where that matters. */
  requireEscape(): Model {
    const { result, proven } = this;
    const escapes: Variable[] = [];
    for (const { variable, low, high } of this.ranges.assumed) {
      const { index } = variable;
      const x = result.variables[index];
      const isHarmless = (end: End | undefined, assumed: number): boolean =>
        end?.threshold === assumed && !end.matters && proven.has(index, assumed);
      const ends = this.open.get(index);
      if (proven.low[index] < low && !isHarmless(ends?.low, low)) escapes.push(result.isAtMost(x, low));
      if (proven.high[index] > high && !isHarmless(ends?.high, high)) escapes.push(result.isAtMost(high, x));
    }
    result.post("bool_clause", escapes, []);
    return result.question;
  }

  /** A threshold is the assumed end if there is one, and otherwise the bound that follows from the assumptions. */
  private clampedDomain(index: number, assumedLow = -Infinity, assumedHigh = Infinity): IntSet {
    const { proven } = this;
    const derived = this.ranges.domains;
    const threshold = (provenEnd: number, assumedEnd: number, derivedEnd: number): number => {
      if (Math.abs(provenEnd) <= LARGEST_BOUND) return provenEnd;
      const wanted = Number.isFinite(assumedEnd) ? assumedEnd : derived.isInfeasible ? provenEnd : derivedEnd;
      const [least, most] = [proven.low[index], proven.high[index]];
      return Math.min(Math.max(wanted, least, -LARGEST_BOUND), most, LARGEST_BOUND);
    };
    const low = threshold(proven.low[index], assumedLow, derived.low[index]);
    const high = threshold(proven.high[index], assumedHigh, derived.high[index]);
    const between = proven.setOfRoot(index).intersect(IntSet.range(low, high));
    return between.union(IntSet.of([low, high]));
  }

  private openEnds(x: Variable): void {
    const { result, proven } = this;
    const { min, max } = x.domain;
    const end = (threshold: number, isReached: Variable): End => ({ threshold, isReached, matters: false });
    this.open.set(x.index, {
      low: proven.low[x.index] < min ? end(min, result.isAtMost(x, min)) : undefined,
      high: proven.high[x.index] > max ? end(max, result.isAtMost(max, x)) : undefined,
    });
  }

  /** The constraint over the new model's variables. */
  private renamed(constraint: Constraint): Constraint {
    const { variables } = this.result;
    const rename = (term: unknown): unknown => (term instanceof Variable ? variables[term.index] : term);
    const args = constraint.args.map((arg, i) =>
      constraint.definition.signature[i] === "var int[]" ? (arg as Term[]).map(rename) : rename(arg),
    );
    return { ...constraint, args: args as Operand[], defines: rename(constraint.defines) as Variable };
  }

  /** Whether the set of a `set_in` treats each threshold like all the values beyond it. */
  private ignoresClamping({ args }: Constraint): boolean {
    const { low, high } = this.open.get((args[0] as Variable).index)!;
    const [below, above] = [low?.threshold ?? -Infinity, high?.threshold ?? Infinity];
    return (args[1] as IntSet).edges.every(
      (edge) => !Number.isFinite(edge) || (edge > below && edge < above),
    );
  }

  private relaxLinear(constraint: Constraint, ends: readonly End[]): void {
    const { form, relation, guard } = shapeOf(constraint);
    const { coefficients, terms: operands, constant } = form!(constraint.args);
    const terms = operands.slice(0, coefficients.length);
    const post = (posted: Relation, condition: Condition): void => {
      if (posted === "!=") {
        this.result.post("int_lin_ne_imp", coefficients, terms, constant, this.guardUnless(ends, condition));
        return;
      }
      const gap = posted === "<" || posted === ">" ? 1 : 0;
      if (!posted.startsWith(">")) this.relaxRow(coefficients, terms, constant - gap, condition);
      const negated = coefficients.map((coefficient) => 0 - coefficient);
      if (!posted.startsWith("<")) this.relaxRow(negated, terms, 0 - constant - gap, condition);
    };
    const guards = guard === Guard.None ? [] : [constraint.args.at(-1) as Term];
    post(relation, { ifTrue: guards, ifFalse: [] });
    if (guard === Guard.Equivalent) post(OPPOSITE[relation], { ifTrue: [], ifFalse: guards });
  }

  /**
   * `weights · terms <= limit`. Clamping breaks it only by raising a term, and not even then if the row holds at that
   * threshold whatever the other terms are.
   */
  private relaxRow(
    weights: readonly number[],
    terms: readonly Term[],
    limit: number,
    condition: Condition,
  ): void {
    const { proven } = this;
    const greatest = terms.map((term, i) =>
      weights[i] === 0 ? 0 : weights[i] * (weights[i] > 0 ? proven.max(term) : proven.min(term)),
    );
    const exact = greatest.filter(Number.isSafeInteger).reduce((total, value) => total + BigInt(value), 0n);
    const inexactCount = greatest.filter((value) => !Number.isSafeInteger(value)).length;
    const excuses = terms.flatMap((term, i) => {
      const ends = typeof term === "number" || weights[i] === 0 ? undefined : this.open.get(term.index);
      const end = weights[i] > 0 ? ends?.low : ends?.high;
      if (end === undefined) return [];
      const isOwnExact = Number.isSafeInteger(greatest[i]);
      if (inexactCount > (isOwnExact ? 0 : 1)) return [end];
      const others = exact - BigInt(isOwnExact ? greatest[i] : 0);
      return others + BigInt(weights[i]) * BigInt(end.threshold) <= BigInt(limit) ? [] : [end];
    });
    this.result.post("int_lin_le_imp", weights, terms, limit, this.guardUnless(excuses, condition));
  }

  /** A Boolean that must be true under `condition`, unless one of `excuses` is reached. */
  private guardUnless(excuses: readonly End[], { ifTrue, ifFalse }: Condition): Variable {
    const guard = this.result.newBoolean();
    for (const end of excuses) end.matters = true;
    this.result.post("bool_clause", [guard, ...ifFalse, ...excuses.map((end) => end.isReached)], ifTrue);
    return guard;
  }
}
