import { solveFlatZinc } from "cpgroups";

const flatZinc = `
  var 1..9: x :: output_var;
  var 1..9: y :: output_var;
  constraint int_lin_eq([2, 3], [x, y], 19);
  solve :: int_search([x], input_order, indomain_min, complete) maximize x;`;

for await (const { values, objective } of solveFlatZinc(flatZinc, { signal: AbortSignal.timeout(60_000) })) {
  console.log(`x = ${values.x}, y = ${values.y}, objective ${objective}`);
}
