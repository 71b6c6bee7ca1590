// Float variables and their constraints, as read. `presolve/floats` turns them into integer ones.
import type { Scale } from "../constraints/float/cells.js";
import type { RealFunction } from "../constraints/float/functions.js";
import type { Relation } from "../constraints/linear/post.js";
import type { Place } from "../kernel/errors.js";
import { IntSet } from "../kernel/int-set.js";
import { type Annotation, type NameSource, type Term, Variable } from "./model.js";

/** Its value in a solution is a real number from `low` to `high`, which may be infinite. Its `domain` means nothing. */
export class FloatVariable extends Variable {
  low = -Infinity;
  high = Infinity;

  constructor(index: number, label: string | NameSource, isIntroduced: boolean) {
    super(index, label, false, IntSet.ALL, isIntroduced);
  }
}

/** The integer that takes the place of a float in a lowered model. */
export class LoweredFloat extends Variable {
  constructor(
    float: Variable,
    domain: IntSet,
    readonly scale: Scale,
  ) {
    super(float.index, { nameOf: () => float.name }, false, domain, float.isIntroduced);
  }
}

/** The item of the input that a constraint comes from. */
export interface Origin extends Place {
  readonly name: string;
  readonly annotations: readonly Annotation[];
}

/** `guard -> weights · terms (relation) constant`, or `guard <-> ...`. Terms may be integers too. */
export interface FloatLinear {
  readonly kind: "linear";
  readonly weights: readonly number[];
  readonly terms: readonly Term[];
  readonly relation: Relation;
  readonly constant: number;
  readonly guard: Term;
  readonly isEquivalence: boolean;
  /** `not guard -> ...`. Only lowering makes this form. */
  readonly isGuardNegated?: boolean;
}

/** `result` is the greatest, or the least, of `args`. */
export interface FloatExtremum {
  readonly kind: "maximum" | "minimum";
  readonly args: readonly Term[];
  readonly result: Term;
}

/** `result = args[index]`, counting from 1. */
export interface FloatElement {
  readonly kind: "element";
  readonly index: Term;
  readonly args: readonly Term[];
  readonly result: Term;
}

/** `result = f(args)`, which is false where `f` has no value. */
export interface FloatCall {
  readonly kind: "call";
  readonly f: RealFunction;
  readonly args: readonly Term[];
  readonly result: Term;
}

export type FloatRelation = FloatLinear | FloatExtremum | FloatElement | FloatCall;
export type FloatConstraint = FloatRelation & { readonly origin: Origin };

/** What is promised of continuous variables. Both are relative to values above 1, and absolute below that. */
export interface Precision {
  /** By how much a constraint may be off. It is also the absolute margin of strict relations. */
  readonly tolerance: number;
  /** By how much the best solution may beat one that is called optimal. */
  readonly gap: number;
}

export const DEFAULT_PRECISION: Precision = { tolerance: 1e-6, gap: 1e-6 };
