import { readFileSync } from "node:fs";

export function example(name: string) {
  return readFileSync(new URL(`../../fzn-examples/${name}.fzn`, import.meta.url), "utf8");
}

/** With `a = b`, the scope fails and makes `distinct` false. */
export const REIFIED = `var 1..3: a :: output_var; var 1..3: b :: output_var; var 1..3: c :: output_var;
  var bool: distinct :: output_var;
  constraint fzn_all_different_int_reif([a, b, c], distinct) :: group("soft") :: mzn_constraint_name("all apart");
  solve :: int_search([a, b, c], input_order, indomain_min, complete) satisfy;`;

/** Too hard to finish. */
export function pigeons(count: number) {
  const names = Array.from({ length: count }, (_, i) => `p${i}`);
  const clashes = names.flatMap((p, i) => names.slice(0, i).map((q) => `constraint int_ne(${p}, ${q});`));
  return [...names.map((p) => `var 2..${count}: ${p};`), ...clashes, "solve satisfy;"].join("\n");
}
