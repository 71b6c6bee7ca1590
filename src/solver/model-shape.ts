import { isLinear } from "../constraints/linear/index.js";
import { fitsDoubles, normalise, type Sum } from "../constraints/linear/sum.js";
import type { Store } from "../kernel/store.js";
import { type IntVar, minus, unsigned } from "../kernel/types.js";
import { type Model, SetVariable, type Term, Variable } from "../model/model.js";
import type { Grid, ModelShape, ObjectiveSum } from "../search/goal.js";
import type { Bindings } from "./bindings.js";

/** What search can learn from the shape of a model. Call these at the root. */
export function shapeOfModel(
  model: Model,
  bindings: Bindings,
  annotated: readonly (readonly IntVar[])[],
): ModelShape {
  const bind = (items: readonly unknown[]): IntVar[] =>
    items
      .flatMap((item) => (item instanceof SetVariable ? item.members : item))
      .filter((item) => item instanceof Variable)
      .map((variable) => bindings.int(variable));
  const defined = new Set(model.constraints.map((constraint) => constraint.defines));
  const free = model.variables.filter((variable) => !variable.isIntroduced && !defined.has(variable));
  const grids = model.arrays
    .filter(
      ({ elements }) =>
        elements.length > 2 && elements.every((item) => typeof item === "number" || item instanceof Variable),
    )
    .map(({ elements, dimensions }) => {
      const [first, last] = dimensions!.length > 1 ? dimensions!.at(-1)! : [1, 1];
      return { variables: (elements as Term[]).map((term) => bindings.int(term)), columns: last - first + 1 };
    });
  return {
    decisions:
      annotated.flat().length > 1
        ? annotated
        : byArray(bind(free.length > 1 ? free : model.variables), grids),
    grids,
    constraints: model.constraints.map(({ args }) => bind(args.flat())),
  };
}

/** Splits `variables` by the first array that each is in. Those in none come last. */
function byArray(variables: readonly IntVar[], grids: readonly Grid[]): IntVar[][] {
  const left = new Set(variables);
  return [...grids.map((grid) => grid.variables.filter((x) => left.delete(x))), [...left]];
}

/** The objective as a weighted sum, with the sums that define its terms spelled out in turn. */
export function objectiveSumOf(
  model: Model,
  bindings: Bindings,
  store: Store,
  objective: IntVar,
): ObjectiveSum | undefined {
  const definitions = linearDefinitions(model, bindings, store, unsigned(store.baseOf(objective)));
  const weights: number[] = [];
  const variables: IntVar[] = [];
  let constant = store.offsetOf(objective);
  const pending: [number, IntVar][] = [[1, store.baseOf(objective)]];
  for (const [weight, x] of pending) {
    const sum = definitions.get(unsigned(x));
    if (sum === undefined) {
      weights.push(weight);
      variables.push(x);
      continue;
    }
    // Each equation is used once, which rules out cycles.
    definitions.delete(unsigned(x));
    const sign = sum.variables.includes(x) ? 1 : -1;
    constant += sign * weight * sum.constant;
    sum.variables.forEach((y, i) => {
      if (unsigned(y) !== unsigned(x)) pending.push([weight * sum.weights[i], sign > 0 ? minus(y) : y]);
    });
    if (!Number.isSafeInteger(constant)) return undefined;
  }
  if (variables.length < 2 || !fitsDoubles(store, weights, variables, constant)) return undefined;
  return { weights, variables, constant };
}

/** For each variable that an equation defines with a weight of one, by its even handle, that equation. */
function linearDefinitions(
  model: Model,
  bindings: Bindings,
  store: Store,
  objective: number,
): Map<number, Sum> {
  const definitions = new Map<number, Sum>();
  for (const { definition, args, defines } of model.constraints) {
    if (!isLinear(definition) || definition.relation !== "=") continue;
    const { coefficients, terms, constant } = definition.form<Term>(args);
    const variables = terms.map((term) => bindings.int(term));
    if (!fitsDoubles(store, coefficients, variables, constant)) continue;
    const sum = normalise(store, coefficients, variables, constant);
    const canDefine = (even: number): boolean =>
      Number.isInteger(sum.constant) &&
      sum.variables.some((x, i) => unsigned(x) === even && sum.weights[i] === 1);
    const defined = defines && unsigned(store.baseOf(bindings.int(defines)));
    if (defined !== undefined && canDefine(defined)) definitions.set(defined, sum);
    else if (!definitions.has(objective) && canDefine(objective)) definitions.set(objective, sum);
  }
  return definitions;
}
