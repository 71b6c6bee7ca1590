import type { Strength } from "../../constraints/definition.js";
import type { Scope } from "../../groups/scope.js";
import { InputError } from "../../kernel/errors.js";
import type { Constraint } from "../../model/model.js";
import type { Bindings } from "../bindings.js";
import type { SolverObserver } from "../observer.js";

const STRENGTHS: ReadonlyMap<string, Strength> = new Map([
  ["domain", "domain"],
  ["domain_propagation", "domain"],
  ["bounds", "bounds"],
  ["bounds_propagation", "bounds"],
  ["value_propagation", "value"],
]);

export function strengthOf({ annotations }: Constraint): Strength {
  for (let i = 0; i < annotations.length; i++) {
    const strength = STRENGTHS.get(annotations[i].name);
    if (strength !== undefined) return strength;
  }
  return "default";
}

export function hasAnnotation({ annotations }: Constraint, wanted: string): boolean {
  return annotations.length > 0 && annotations.some(({ name }) => name === wanted);
}

/** Posts single constraints of a model, tells the observer, and gives errors their place. */
export class Poster {
  constructor(
    readonly root: Scope,
    readonly bindings: Bindings,
    private readonly observer?: SolverObserver,
  ) {}

  post(scope: Scope, constraint: Constraint): void {
    const { engine } = scope;
    if (engine.isInfeasible) return;
    const first = engine.propagators.length;
    try {
      constraint.definition.post(scope, this.bindings.argumentsOf(constraint), strengthOf(constraint));
    } catch (error) {
      if (!(error instanceof InputError) || error.place !== undefined) throw error;
      throw new InputError(`${constraint.definition.name}: ${error.message}`, constraint);
    }
    this.report(constraint, first);
  }

  /** The propagators from `first` on were added for `constraint`. */
  report(constraint: Constraint, first: number): void {
    this.observer?.onPosted(constraint, first, this.root.engine.propagators.length);
  }
}
