import { appendTo } from "../../kernel/arrays.js";
import { OPPOSITE } from "../../constraints/linear/post.js";
import type { FloatConstraint } from "../../model/floats.js";
import { Annotation, type Model, SetVariable, type Term, Variable } from "../../model/model.js";

/** Which values of a Boolean the rest of the model may rely on, as bits. */
const enum Reliance {
  OnTrue = 1,
  OnFalse = 2,
  OnBoth = 3,
}

/**
 * Drops the direction of a reified relation that nothing relies on. In `x <= 1 \/ p`, nothing needs `x > 1` where the
 * Boolean is false, and posting it would cut the margin of that strict relation out of `x`. A solution of the weaker
 * model prints the same as one of the model, in which the Boolean and the junctions above it are set right.
 */
export class Polarity {
  private readonly reliance = new Map<Term, number>();
  /** The operands of the junction that defines a Boolean. */
  private readonly operands = new Map<Term, (readonly Term[])[]>();

  constructor({ constraints, floats = [], outputs, search, objective }: Model) {
    const uses: [unknown, Reliance][] = [
      [[outputs.map(({ elements }) => elements), search, objective?.term], Reliance.OnBoth],
    ];
    const defined = new Set<Term>();
    const define = (result: Term): void => {
      if (result instanceof Variable && (defined.has(result) || result.domain.size < 2))
        uses.push([result, Reliance.OnBoth]);
      defined.add(result);
    };
    for (const { definition, args } of constraints) {
      const result = args[1] as Term;
      if (definition.name === "bool_clause")
        uses.push([args[0], Reliance.OnTrue], [args[1], Reliance.OnFalse]);
      else if (!/^array_bool_(and|or)$/.test(definition.name) || args.length !== 2)
        uses.push([args, Reliance.OnBoth]);
      else if (typeof result === "number")
        uses.push([args[0], result === 1 ? Reliance.OnTrue : Reliance.OnFalse]);
      else {
        define(result);
        appendTo(this.operands, result, args[0] as Term[]);
      }
    }
    for (const constraint of floats) {
      if (constraint.kind === "linear" && constraint.isEquivalence) define(constraint.guard);
      else if (constraint.kind === "linear") uses.push([constraint.guard, Reliance.OnBoth]);
      // The modelling layer counts a Boolean as a number without converting it.
      uses.push([
        constraint.kind === "linear" ? constraint.terms : Object.values(constraint),
        Reliance.OnBoth,
      ]);
    }
    this.spread(uses);
  }

  weakened(constraint: FloatConstraint): FloatConstraint {
    if (constraint.kind !== "linear" || !constraint.isEquivalence || typeof constraint.guard === "number")
      return constraint;
    const reliance = this.reliance.get(constraint.guard);
    if (reliance === Reliance.OnBoth) return constraint;
    if (reliance !== Reliance.OnFalse) return { ...constraint, isEquivalence: false };
    return {
      ...constraint,
      isEquivalence: false,
      relation: OPPOSITE[constraint.relation],
      isGuardNegated: true,
    };
  }

  private spread(uses: [unknown, Reliance][]): void {
    for (let use; (use = uses.pop());) {
      const [value, reliance] = use;
      if (Array.isArray(value)) for (const part of value) uses.push([part, reliance]);
      else if (value instanceof Annotation) uses.push([value.args, reliance]);
      else if (value instanceof SetVariable) uses.push([value.members, reliance]);
      else if (value instanceof Variable && value.isBoolean && ~(this.reliance.get(value) ?? 0) & reliance) {
        this.reliance.set(value, (this.reliance.get(value) ?? 0) | reliance);
        uses.push([this.operands.get(value), reliance]);
      }
    }
  }
}
