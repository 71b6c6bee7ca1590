import { IntSet } from "../../kernel/int-set.js";
import type { Model, Variable } from "../model.js";
import type { SolverOptions } from "../options.js";

/** A variable equals `sign * variable + offset`. `variable` is not substituted, and its domain covers both. */
export interface Substitution {
  readonly variable: Variable;
  readonly sign: 1 | -1;
  readonly offset: number;
}

export interface Presolved {
  /** The same variables, then any new ones. Constraints may mention substituted and fixed variables. */
  readonly model: Model;
  /** By index, and all finite. */
  readonly domains: IntSet[];
  readonly substitutions: (Substitution | undefined)[];
  readonly infeasible: boolean;
  /** The variables that were given a default range. */
  readonly assumed: Variable[];
  /** Turns a solution of `model` into one of the original model, in place. */
  complete(values: Float64Array): void;
}

const DEFAULT_REACH = 2 ** 31 - 1;

export function presolve(model: Model, _options: SolverOptions): Presolved {
  const assumed: Variable[] = [];
  const domains = model.variables.map((variable) => {
    const { domain } = variable;
    if (domain.size < Infinity) return domain;
    assumed.push(variable);
    const finite = domain.edges.filter(Number.isFinite);
    const range = IntSet.range(
      Math.min(0, ...finite) - DEFAULT_REACH,
      Math.max(0, ...finite) + DEFAULT_REACH,
    );
    return domain.intersect(range);
  });
  const infeasible = domains.some((domain) => domain.isEmpty);
  return { model, domains, substitutions: domains.map(() => undefined), infeasible, assumed, complete() {} };
}
