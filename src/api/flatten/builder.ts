import type { Definition } from "../../constraints/definition.js";
import { findDefinition } from "../../constraints/registry.js";
import { guardedForm } from "../../constraints/reification.js";
import { IntSet } from "../../kernel/int-set.js";
import { linearExcess } from "../../kernel/integers.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import { type FloatConstraint, type FloatRelation, FloatVariable, type Origin } from "../../model/floats.js";
import {
  type Annotation,
  type Constraint,
  type NameSource,
  type Operand,
  type Term,
  Variable,
} from "../../model/model.js";
import type { Part } from "../custom/combinators.js";

export type Bounds = readonly [low: number, high: number];

/** `weights · terms + constant`. */
export interface Linear {
  readonly weights: readonly number[];
  readonly terms: readonly Term[];
  readonly constant: number;
}

const NO_ANNOTATIONS: readonly Annotation[] = [];

export const FLOAT_ORIGIN: Origin = { name: "a float constraint", annotations: [], line: 0, column: 0 };

export function boundsOf(term: Term): Bounds {
  return typeof term === "number" ? [term, term] : [term.domain.min, term.domain.max];
}

/** The constraint that FlatZinc calls `name`. */
export function part(name: string, ...args: Operand[]): Part<Operand> {
  return { definition: findDefinition(name, args.length)!, args };
}

/** Most conditions are reified, and a name is slow to build and look up. */
const reifiedForms = new WeakMap<Definition, Definition>();

function formOf(definition: Definition, isEquivalence: boolean): Definition {
  const name = definition.name + (isEquivalence ? "_reif" : "_imp");
  return findDefinition(name, definition.signature.length + 1) ?? guardedForm(definition, isEquivalence);
}

/** The `_reif` or `_imp` form of a constraint, which may be one that the registry does not know. */
export function withGuard(
  { definition, args }: Part<Operand>,
  guard: Term,
  isEquivalence: boolean,
): Part<Operand> {
  if (isEquivalence && !reifiedForms.has(definition)) reifiedForms.set(definition, formOf(definition, true));
  const form = isEquivalence ? reifiedForms.get(definition)! : formOf(definition, false);
  return { definition: form, args: args.concat(guard) };
}

/** Collects the variables and constraints of a flat model. */
export class Builder {
  readonly variables: Variable[] = [];
  readonly constraints: Constraint[] = [];
  /** Undefined while the model has no float variable or constraint. */
  floats: FloatConstraint[] | undefined;

  newVariable(
    name: string | NameSource,
    isBoolean: boolean,
    domain: IntSet,
    isIntroduced: boolean,
  ): Variable {
    const variable = new Variable(this.variables.length, name, isBoolean, domain, isIntroduced);
    this.variables.push(variable);
    return variable;
  }

  newFloat(name: string | NameSource, low: number, high: number, isIntroduced: boolean): Variable {
    const variable = Object.assign(new FloatVariable(this.variables.length, name, isIntroduced), {
      low,
      high,
    });
    this.variables.push(variable);
    this.floats ??= [];
    return variable;
  }

  newBoolean(): Variable {
    return this.newVariable("a condition", true, IntSet.BOOLEAN, true);
  }

  addFloat(relation: FloatRelation): void {
    (this.floats ??= []).push({ ...relation, origin: FLOAT_ORIGIN });
  }

  add({ definition, args }: Part<Operand>, annotations = NO_ANNOTATIONS, defines?: Variable): void {
    this.constraints.push({ definition, args, defines, annotations, line: 0, column: 0 });
  }

  /** A new integer that `define` makes a function of others. `subject` is printed if the bounds are too wide. */
  integer(subject: unknown, [low, high]: Bounds, define: (result: Variable) => Part<Operand>): Variable {
    if (!(low >= -LARGEST_BOUND && high <= LARGEST_BOUND)) {
      throw new RangeError(
        `${subject} can pass ±2^52, beyond which arithmetic is not exact; give its variables tighter bounds`,
      );
    }
    const result = this.newVariable("an expression", false, IntSet.range(low + 0, high + 0), true);
    this.add(define(result), NO_ANNOTATIONS, result);
    return result;
  }

  /** A new Boolean that is true exactly when the constraint holds. */
  reified(constraint: Part<Operand>, annotations = NO_ANNOTATIONS): Variable {
    const result = this.newBoolean();
    this.add(withGuard(constraint, result, true), annotations, result);
    return result;
  }

  negation(literal: Term): Term {
    if (typeof literal === "number") return 1 - literal;
    const result = this.newBoolean();
    this.add(part("bool_not", literal, result), NO_ANNOTATIONS, result);
    return result;
  }

  conjunction(literals: readonly Term[]): Term {
    const open = literals.filter((literal) => literal !== 1);
    if (open.length <= 1) return open[0] ?? 1;
    const result = this.newBoolean();
    this.add(part("array_bool_and", open, result), NO_ANNOTATIONS, result);
    return result;
  }

  sum(subject: unknown, { weights, terms, constant }: Linear): Term {
    if (terms.length === 0) return constant;
    if (terms.length === 1 && weights[0] === 1 && constant === 0) return terms[0];
    // Partial sums may pass 2^53 although the total does not.
    const bounds = [0, 1].map((end) =>
      linearExcess(
        weights,
        terms.map((term, i) => boundsOf(term)[weights[i] < 0 ? 1 - end : end]),
        -constant,
      ),
    );
    return this.integer(subject, [bounds[0], bounds[1]], (result) =>
      part("int_lin_eq", [...weights, -1], [...terms, result], 0 - constant),
    );
  }
}
