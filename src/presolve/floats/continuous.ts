import { cellOf, CONTINUOUS, type Scale } from "../../constraints/float/cells.js";
import type { RealFunction } from "../../constraints/float/functions.js";
import { realCall, realSum } from "../../constraints/float/index.js";
import { intersection, type Interval, isEmpty } from "../../constraints/float/intervals.js";
import { OPPOSITE, type Relation } from "../../constraints/linear/post.js";
import { guardedForm } from "../../constraints/reification.js";
import { InputError } from "../../kernel/errors.js";
import { IntSet } from "../../kernel/int-set.js";
import type {
  FloatCall,
  FloatElement,
  FloatExtremum,
  FloatRelation,
  FloatVariable,
} from "../../model/floats.js";
import { type Term, Variable } from "../../model/model.js";
import type { Lowering } from "./lowering.js";
import type { Steps } from "./steps.js";

/** Beside a large constant a margin must be this part of it, or rounding would swallow it. */
const LEAST_MARGIN = 1e-10;

/** `guard -> low <= weights · variables <= high`. A cell counts as its real value, and any other integer as itself. */
export interface ModelRow {
  readonly weights: readonly number[];
  readonly variables: readonly Variable[];
  readonly low: number;
  readonly high: number;
  readonly guard: Term;
}

/** `f(arguments) = result`. The operands are the arguments and then the result. */
export interface ModelCall {
  readonly f: RealFunction;
  readonly operands: readonly Term[];
  readonly scales: readonly Scale[];
}

/** The part of a model that has no exact form in integers. It is posted over cells, and kept for the relaxation. */
export class ContinuousPart {
  /** The range of each continuous variable, by index. */
  readonly ranges = new Map<number, Interval>();
  readonly rows: ModelRow[] = [];
  readonly calls: ModelCall[] = [];

  /** Strict relations hold by `margin`. */
  constructor(
    private readonly lowering: Lowering,
    private readonly steps: Steps,
    private readonly margin: number,
  ) {}

  get isEmpty(): boolean {
    return this.ranges.size + this.rows.length + this.calls.length === 0;
  }

  declare(x: FloatVariable, domain: Interval): void {
    const range = intersection([x.low, x.high], domain);
    this.ranges.set(x.index, range);
    const cells = isEmpty(range) ? IntSet.EMPTY : IntSet.range(cellOf(range[0]), cellOf(range[1]));
    this.lowering.replace(x, cells, CONTINUOUS);
  }

  post(constraint: FloatRelation): void {
    if (constraint.kind === "call") return this.postCall(constraint);
    if (constraint.kind === "element") return this.postElement(constraint);
    if (constraint.kind !== "linear") return this.postExtremum(constraint);
    const { weights, terms, relation, constant, guard, isEquivalence, isGuardNegated } = constraint;
    this.postLinear(weights, terms, relation, constant, isGuardNegated ? this.lowering.not(guard) : guard);
    if (isEquivalence)
      this.postLinear(weights, terms, OPPOSITE[relation], constant, this.lowering.not(guard));
  }

  private postLinear(
    weights: readonly number[],
    terms: readonly Term[],
    relation: Relation,
    constant: number,
    guard: Term = 1,
  ): void {
    const { lowering } = this;
    if (guard === 0) return;
    if (relation === "!=") {
      const sides = [lowering.newBoolean(), lowering.newBoolean()];
      lowering.post("bool_clause", [sides, [guard]]);
      this.postLinear(weights, terms, "<", constant, sides[0]);
      return this.postLinear(weights, terms, ">", constant, sides[1]);
    }
    const merged = new Map<Variable, number>();
    terms.forEach((term, i) => {
      if (typeof term === "number") return void (constant -= weights[i] * term);
      const x = lowering.integerOf(term);
      merged.set(x, (merged.get(x) ?? 0) + weights[i] * (this.steps.of(term)?.step.value ?? 1));
    });
    if (![constant, ...merged.values()].every(Number.isFinite))
      throw new InputError(`the constants of ${lowering.origin.name} overflow`, lowering.origin);
    const margin =
      relation === "<" || relation === ">" ? Math.max(this.margin, LEAST_MARGIN * Math.abs(constant)) : 0;
    const variables = [...merged.keys()].filter((x) => merged.get(x) !== 0);
    this.addRow({
      weights: variables.map((x) => merged.get(x)!),
      variables,
      low: relation[0] === "<" ? -Infinity : constant + margin,
      high: relation[0] === ">" ? Infinity : constant - margin,
      guard,
    });
  }

  private addRow(row: ModelRow): void {
    const { weights, variables, low, high, guard } = row;
    const scales = variables.map(({ index }) => (this.ranges.has(index) ? CONTINUOUS : 1));
    const sum = realSum(weights, scales, low, high);
    if (guard === 1) this.lowering.add(sum, [variables]);
    else this.lowering.add(guardedForm(sum, false), [variables, guard]);
    if (variables.length > 0) this.rows.push(row);
  }

  /** A constant is one step of its own size. */
  private postCall({ f, args, result }: FloatCall): void {
    const terms = [...args, result];
    const operands = terms.map((term) =>
      term instanceof Variable ? this.lowering.integerOf(term) : Math.sign(term),
    );
    const scales = terms.map((term) =>
      term instanceof Variable ? (this.steps.of(term)?.step.value ?? CONTINUOUS) : Math.abs(term) || 1,
    );
    this.lowering.add(realCall(f, scales), [operands]);
    this.calls.push({ f, operands, scales });
  }

  /** The result is on one side of every argument, and on the other side of some. */
  private postExtremum({ kind, args, result }: FloatExtremum): void {
    const weights = kind === "maximum" ? [1, -1] : [-1, 1];
    const choices = args.map((arg) => {
      const isChosen = this.lowering.newBoolean();
      this.postLinear(weights, [arg, result], "<=", 0);
      this.postLinear(weights, [arg, result], ">=", 0, isChosen);
      return isChosen;
    });
    this.lowering.post("bool_clause", [choices, []]);
  }

  private postElement({ index, args, result }: FloatElement): void {
    const { lowering } = this;
    lowering.post("set_in", [index, IntSet.range(1, args.length)]);
    const choices = args.map((_, i) => {
      const isChosen = lowering.newBoolean();
      lowering.post("int_eq_reif", [index, i + 1, isChosen], isChosen);
      return isChosen;
    });
    this.postLinear(
      choices.map(() => 1),
      choices,
      "=",
      1,
    );
    if (args.every((arg) => typeof arg === "number"))
      this.postLinear([...args, -1], [...choices, result], "=", 0);
    else args.forEach((arg, i) => this.postLinear([1, -1], [arg, result], "=", 0, choices[i]));
  }
}
