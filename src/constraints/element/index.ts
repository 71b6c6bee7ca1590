import type { Scope } from "../../groups/scope.js";
import type { IntVar, Lit } from "../../kernel/types.js";
import { define, type Definition } from "../definition.js";
import { asIntegers, type Kind } from "../shared/kinds.js";
import { confineIndex, flatIndex, postConstantElement, postElement, postFirstChoice } from "./post.js";

function elements(kind: Kind): Definition[] {
  const integer = (scope: Scope, handle: IntVar | Lit): IntVar => asIntegers(scope, kind, [handle])[0];
  const variableElement = (name: string): Definition =>
    define({
      name,
      signature: ["var int", `var ${kind}[]`, `var ${kind}`],
      holds: ([index, items, result]) => items[index - 1] === result,
      post: (scope, [index, items, result]) =>
        postElement(scope, index, 1, asIntegers(scope, kind, items), integer(scope, result)),
    });
  return [
    define({
      name: `array_${kind}_element`,
      signature: ["var int", `${kind}[]`, `var ${kind}`],
      holds: ([index, values, result]) => values[index - 1] === result,
      post: (scope, [index, values, result]) =>
        postConstantElement(scope, index, 1, values, integer(scope, result)),
    }),
    variableElement(`array_var_${kind}_element`),
    // An array in FlatZinc starts at 1, so there is no shift to leave out.
    variableElement(`array_var_${kind}_element_nonshifted`),
    define({
      name: `cpg_${kind}_element2d`,
      signature: ["var int", "int", "var int", "int", "int", `var ${kind}[]`, `var ${kind}`],
      validate: ([, , , , columns, items]) =>
        columns > 0 && items.length % columns === 0
          ? undefined
          : `${items.length} items do not make rows of ${columns}`,
      holds: ([row, firstRow, column, firstColumn, columns, items, result]) =>
        column >= firstColumn &&
        column < firstColumn + columns &&
        items[(row - firstRow) * columns + column - firstColumn] === result,
      post(scope, [row, firstRow, column, firstColumn, columns, items, result]): void {
        const store = scope.store;
        if (!confineIndex(scope, row, firstRow, items.length / columns)) return;
        if (!confineIndex(scope, column, firstColumn, columns)) return;
        const index = flatIndex(scope, store.plus(row, -firstRow), store.plus(column, -firstColumn), columns);
        postElement(scope, index, 0, asIntegers(scope, kind, items), integer(scope, result));
      },
    }),
    define({
      name: `fzn_if_then_else_var_${kind}`,
      signature: ["var bool[]", `var ${kind}[]`, `var ${kind}`],
      validate: ([conditions, items]) =>
        conditions.length === items.length
          ? undefined
          : `it has ${conditions.length} conditions for ${items.length} branches`,
      holds: ([conditions, items, result]) => (items[conditions.indexOf(1)] ?? result) === result,
      post: (scope, [conditions, items, result]) =>
        postFirstChoice(scope, conditions, asIntegers(scope, kind, items), integer(scope, result)),
    }),
  ];
}

export const elementDefinitions: readonly Definition[] = [...elements("int"), ...elements("bool")];
