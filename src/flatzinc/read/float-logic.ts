import type { Relation } from "../../constraints/linear/post.js";
import { IntSet } from "../../kernel/int-set.js";
import { type FloatConstraint, type FloatRelation, FloatVariable } from "../../model/floats.js";
import type { NameSource, Term, Variable } from "../../model/model.js";
import { type FlatModel, NO_ANNOTATIONS } from "./flat-model.js";

/** Collects the float variables and constraints of a model, in the few forms of `FloatRelation`. */
export class FloatLogic {
  /** Undefined while the model has no float variable or constraint. */
  constraints: FloatConstraint[] | undefined = undefined;
  /** Of the item being read. */
  name = "";
  private annotations = NO_ANNOTATIONS;

  constructor(readonly flat: FlatModel) {}

  /** Says which item is being read. */
  at(name: string, annotations = NO_ANNOTATIONS): this {
    this.name = name;
    this.annotations = annotations;
    return this;
  }

  newVariable(name: string | NameSource, isIntroduced = true): FloatVariable {
    const { variables } = this.flat;
    this.flat.reserve(1);
    const variable = new FloatVariable(variables.length, name, isIntroduced);
    variables.push(variable);
    this.constraints ??= [];
    return variable;
  }

  newBoolean(): Variable {
    return this.flat.newVariable(`aux${this.flat.variables.length}`, true, IntSet.BOOLEAN, true);
  }

  add(relation: FloatRelation): void {
    const { name, annotations } = this;
    const { line, column } = this.flat;
    (this.constraints ??= []).push({ ...relation, origin: { name, annotations, line, column } });
  }

  linear(
    weights: readonly number[],
    terms: readonly Term[],
    relation: Relation,
    constant: number,
    guard: Term = 1,
    isEquivalence = false,
  ): void {
    if (weights.length !== terms.length)
      this.flat.fail(`${this.name}: it has ${weights.length} coefficients for ${terms.length} variables`);
    this.add({ kind: "linear", weights, terms, relation, constant, guard, isEquivalence });
  }

  /** Holds `x` to some ranges, given as the two ends of each. */
  restrict(x: Term, ends: readonly number[]): void {
    if (ends.length % 2 === 1) this.flat.fail(`${this.name}: each range needs two ends`);
    const ranges = Array.from({ length: ends.length / 2 }, (_, i) => [ends[2 * i], ends[2 * i + 1]]).filter(
      ([low, high]) => low <= high && low < Infinity && high > -Infinity,
    );
    if (ranges.length === 0) return this.flat.post("bool_clause", [[], []]);
    if (x instanceof FloatVariable) {
      x.low = Math.max(
        x.low,
        ranges.reduce((least, [low]) => Math.min(least, low), Infinity),
      );
      x.high = Math.min(
        x.high,
        ranges.reduce((most, [, high]) => Math.max(most, high), -Infinity),
      );
      if (ranges.length === 1) return;
    }
    if (ranges.every(([low, high]) => low === high)) {
      const index = this.flat.newVariable("a choice of value", false, IntSet.range(1, ranges.length), true);
      return this.add({ kind: "element", index, args: ranges.map(([value]) => value), result: x });
    }
    const choices = ranges.map(([low, high]) => {
      const isChosen = this.newBoolean();
      if (low > -Infinity) this.linear([1], [x], ">=", low, isChosen);
      if (high < Infinity) this.linear([1], [x], "<=", high, isChosen);
      return isChosen;
    });
    this.flat.post("bool_clause", [choices, []]);
  }
}
