import { isRealSum } from "../../constraints/float/index.js";
import { isLinear } from "../../constraints/linear/index.js";
import { isGuarded } from "../../constraints/reification.js";
import { type Term, Variable } from "../../model/model.js";
import { valueOf } from "../../model/values.js";
import type { Lowered } from "../../presolve/floats/index.js";
import { hasRay } from "../../relaxation/continuous/linear-program.js";
import { RealRow } from "../../relaxation/continuous/rows.js";

/**
 * Whether a solution can be improved for ever by moving along a line. Only variables of linear constraints may move.
 * Integers may too, since the weights are rational, and so the line meets whole values again and again.
 */
export function improvesForEver({ model, continuous }: Lowered, values: Float64Array): boolean {
  const { variables, constraints, objective } = model;
  if (!(objective?.term instanceof Variable) || continuous === undefined) return false;
  const lower = Float64Array.from(
    variables,
    ({ index, domain }) => continuous.ranges.get(index)?.[0] ?? domain.min,
  );
  const upper = Float64Array.from(
    variables,
    ({ index, domain }) => continuous.ranges.get(index)?.[1] ?? domain.max,
  );
  const pin = (operands: readonly unknown[]): void => {
    for (const x of operands.flat()) if (x instanceof Variable) lower[x.index] = upper[x.index] = 0;
  };
  const rows: RealRow[] = [];
  const addRow = (weights: readonly number[], terms: readonly Term[], low: number, high: number): void => {
    const columns = terms.map((term) => (term instanceof Variable ? term.index : 0));
    rows.push(
      RealRow.of(
        columns,
        weights.map((w, k) => (terms[k] instanceof Variable ? w : 0)),
        low,
        high,
      ),
    );
  };
  for (const { weights, variables: terms, low, high, guard } of continuous.rows)
    if (valueOf(guard, values) === 1) addRow(weights, terms, low, high);
  for (const { definition, args } of constraints) {
    if (isRealSum(isGuarded(definition) ? definition.inner : definition)) continue;
    if (!isLinear(definition)) {
      pin(args);
      continue;
    }
    const { coefficients, terms } = definition.form<Term>(args);
    const [side] = definition.relation;
    addRow(coefficients, terms, side === "<" ? -Infinity : 0, side === ">" ? Infinity : 0);
  }
  const cost = new Float64Array(variables.length);
  cost[objective.term.index] = objective.direction === "minimize" ? 1 : -1;
  return hasRay(rows, cost, { lower, upper });
}
