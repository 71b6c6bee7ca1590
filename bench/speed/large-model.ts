/**
 * FlatZinc of about this many bytes, in the compiler's style: linear, reified and Boolean constraints. No
 * variable is fixed or redundant at the root, but the first decision fixes them all, so a run is nearly all loading.
 */
export function largeModel(bytes: number): string {
  const declarations = ["array [1..2] of int: pair = [1,-1];", "array [1..3] of int: triple = [2,3,-4];"];
  const constraints: string[] = [];
  const x = (index: number): string => `X_INTRODUCED_${2 * index}_`;
  const b = (index: number): string => `X_INTRODUCED_${2 * index + 1}_`;
  for (let index = 0, size = 0; size < bytes; index++) {
    const declared = [
      `var 0..100: ${x(index)}${index === 0 ? " :: output_var" : ""};`,
      `var bool: ${b(index)} ::var_is_introduced :: is_defined_var;`,
    ];
    const [parent, near, far] = [(index - 1) >> 1, index - 1 - (index % 7), Math.floor(index * 0.618)];
    const posted =
      index < 8
        ? [
            `int_le(${x(index)},${x(0)})`,
            `int_le_reif(${x(index)},50,${b(index)}):: defines_var(${b(index)})`,
          ]
        : [
            `int_lin_le(pair,[${x(index)},${x(parent)}],0)`,
            `int_lin_le_reif(triple,[${x(index)},${x(near)},${x(far)}],${index % 90},${b(index)}):: defines_var(${b(index)})`,
            `bool_clause([${b(index)},${b(near)}],[${b(parent)}])`,
          ];
    const items = posted.map((call) => `constraint ${call};`);
    declarations.push(...declared);
    constraints.push(...items);
    for (const line of [...declared, ...items]) size += line.length + 1;
  }
  const solve = `solve :: int_search([${x(0)}],input_order,indomain_min,complete) satisfy;\n`;
  return [...declarations, ...constraints, solve].join("\n");
}
