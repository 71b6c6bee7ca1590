// Linear programs of a given number of rows, each written as FlatZinc and in the LP format.
import { Random } from "../../src/kernel/random.js";

interface Row {
  readonly terms: readonly (readonly [weight: number, column: number])[];
  readonly relation: "<=" | "=";
  readonly side: number;
}

/** To minimise, over columns from 0 to `high`. */
export interface Program {
  readonly cost: readonly number[];
  readonly high: number;
  readonly rows: readonly Row[];
}

function times<T>(count: number, make: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i));
}

function decimal(random: Random, low: number, high: number): number {
  return random.between(100 * low, 100 * high) / 100;
}

/** Each row asks for a weighted sum of a few random columns. */
function covering(size: number, random: Random): Program {
  const cost = times(1.5 * size, () => decimal(random, 1, 10));
  const rows = times(size, (): Row => {
    const columns = [...new Set(times(5, () => random.below(cost.length)))];
    return {
      terms: columns.map((j) => [-decimal(random, 1, 5), j]),
      relation: "<=",
      side: -decimal(random, 5, 20),
    };
  });
  return { cost, high: Infinity, rows };
}

/** A row for each supplier and each customer, and a column for each of the routes to a customer. */
function transport(size: number, random: Random): Program {
  const [half, routes] = [size / 2, 6];
  const supplierOf = times(routes * half, (j) => (j % routes === 0 ? j / routes : random.below(half)));
  const supplies = times(half, (i): Row => {
    const columns = [...supplierOf.keys()].filter((j) => supplierOf[j] === i);
    return { terms: columns.map((j) => [1, j]), relation: "<=", side: decimal(random, 50, 60) };
  });
  const demands = times(half, (i): Row => {
    return { terms: times(routes, (k) => [1, routes * i + k]), relation: "=", side: decimal(random, 30, 50) };
  });
  return { cost: supplierOf.map(() => decimal(random, 1, 20)), high: 100, rows: [...supplies, ...demands] };
}

/** Products share a machine in each period, and what is made early is stored at a loss. */
function production(size: number, random: Random): Program {
  const products = 19;
  const periods = size / (products + 1);
  const made = (product: number, period: number): number => 2 * (period * products + product);
  const hours = times(products, () => decimal(random, 1, 3));
  const rows = times(periods, (t): Row[] => [
    { terms: hours.map((each, p) => [each, made(p, t)]), relation: "<=", side: t < 3 ? 2000 : 520 },
    ...times(products, (p): Row => {
      const carried: Row["terms"] = t > 0 ? [[0.98, made(p, t - 1) + 1]] : [];
      return {
        terms: [[1, made(p, t)], [-1, made(p, t) + 1], ...carried],
        relation: "=",
        side: decimal(random, 0, 20),
      };
    }),
  ]).flat();
  const cost = times(2 * products * periods, (j) =>
    j % 2 === 0 ? decimal(random, 5, 15) : decimal(random, 0, 1),
  );
  return { cost, high: Infinity, rows };
}

export const PROGRAMS = { covering, transport, production };

export function toFlatZinc({ cost, high, rows }: Program): string {
  const float = (value: number): string => (value === Infinity ? "infinity" : value.toFixed(2));
  const sums = rows.map(({ terms, relation, side }) => {
    const [weights, columns] = [terms.map(([weight]) => float(weight)), terms.map(([, j]) => `x${j}`)];
    return `constraint float_lin_${relation === "=" ? "eq" : "le"}([${weights}], [${columns}], ${float(side)});`;
  });
  return [
    ...cost.map((_, j) => `var 0.0..${float(high)}: x${j};`),
    "var float: z :: output_var;",
    ...sums,
    `constraint float_lin_eq([${cost.map(float)}, -1.0], [${cost.map((_, j) => `x${j}`)}, z], 0.0);`,
    "solve minimize z;",
  ].join("\n");
}

export function toLpFormat({ cost, high, rows }: Program): string {
  const sum = (terms: Row["terms"]): string =>
    terms.map(([w, j]) => `${w < 0 ? "-" : "+"} ${Math.abs(w)} x${j}`).join(" ");
  return [
    ...["Minimize", sum(cost.map((weight, j) => [weight, j])), "Subject To"],
    ...rows.map(({ terms, relation, side }) => `${sum(terms)} ${relation} ${side}`),
    ...["Bounds", ...(high < Infinity ? cost.map((_, j) => `0 <= x${j} <= ${high}`) : []), "End"],
  ].join("\n");
}
