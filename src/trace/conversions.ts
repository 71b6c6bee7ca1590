import type { Constraint, Variable } from "../model/model.js";
import type { ModelTerms } from "./model-terms.js";
import type { Part } from "./parts.js";

/**
 * Hides the compiler's `bool2int`. A sum over conditions fixes their integers, and each conversion then fixes its
 * condition. The trace leaves the integers out, and puts what the conversion does down to the sum.
 */
export class Conversions {
  private readonly integers = new Map<Part, Variable>();
  private readonly fixedBy = new Map<Variable, Part | undefined>();

  constructor(private readonly terms: ModelTerms) {}

  hides(variable: Variable): boolean {
    return this.terms.conditionOf(variable) !== undefined;
  }

  notePosted({ defines }: Constraint, partOf: () => Part): void {
    if (defines !== undefined && this.hides(defines)) this.integers.set(partOf(), defines);
  }

  noteFixed(integer: Variable, part: Part | undefined): void {
    if (part === undefined || !this.isConversion(part)) this.fixedBy.set(integer, part);
  }

  isConversion(part: Part): boolean {
    return this.integers.has(part);
  }

  /** The part that the trace names for the work of this one. */
  authorOf(part: Part): Part | undefined {
    const integer = this.integers.get(part);
    return integer === undefined ? part : this.fixedBy.get(integer);
  }
}
