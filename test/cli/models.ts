// FlatZinc for end-to-end tests.

/** x < y in 1..3, which has three solutions. */
export function pair(solve = "satisfy") {
  return `var 1..3: x :: output_var;
var 1..3: y :: output_var;
constraint int_lt(x, y);
solve :: int_search([x, y], input_order, indomain_min, complete) ${solve};
`;
}

/** Unconstrained digits, with 10^count solutions. */
export function digits(count: number) {
  const lines = Array.from({ length: count }, (_, index) => `var 0..9: d${index} :: output_var;\n`);
  return `${lines.join("")}solve satisfy;\n`;
}

/**
 * Minimises `slack`, where slack = 1 is trivial and slack = 0 asks for an exact split of 60 large random
 * weights in six ways at once, which no solver settles. With `needsSplit`, there is no easy solution either.
 */
export function endless(needsSplit = false) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) % 1_000_000;
  const picks = Array.from({ length: 60 }, (_, index) => `p${index}`);
  const rows = Array.from({ length: 6 }, () => {
    const weights = picks.map(random);
    const half = weights.reduce((sum, weight) => sum + weight) >> 1;
    return `constraint int_lin_eq([${half},${weights}], [slack,${picks}], ${half});`;
  });
  return [
    `var 0..${needsSplit ? 0 : 1}: slack :: output_var;`,
    ...picks.map((name) => `var 0..1: ${name};`),
    ...rows,
    "solve :: int_search([slack], input_order, indomain_max, complete) minimize slack;\n",
  ].join("\n");
}
