import type { Scope } from "../../groups/scope.js";
import type { IntVar, Lit } from "../../kernel/types.js";
import { define, type Definition } from "../definition.js";
import { postConstantElement, postElement } from "./post.js";

type Kind = "int" | "bool";

function asInteger({ store }: Scope, kind: Kind, handle: IntVar | Lit): IntVar {
  return kind === "int" ? (handle as IntVar) : store.asInt(handle as Lit);
}

function elements(kind: Kind): Definition[] {
  const integers = (scope: Scope, handles: readonly (IntVar | Lit)[]): IntVar[] =>
    handles.map((handle) => asInteger(scope, kind, handle));
  const variableElement = (name: string): Definition =>
    define({
      name,
      signature: ["var int", `var ${kind}[]`, `var ${kind}`],
      holds: ([index, items, result]) => items[index - 1] === result,
      post: (scope, [index, items, result]) =>
        postElement(scope, index, 1, integers(scope, items), asInteger(scope, kind, result)),
    });
  return [
    define({
      name: `array_${kind}_element`,
      signature: ["var int", `${kind}[]`, `var ${kind}`],
      holds: ([index, values, result]) => values[index - 1] === result,
      post: (scope, [index, values, result]) =>
        postConstantElement(scope, index, 1, values, asInteger(scope, kind, result)),
    }),
    variableElement(`array_var_${kind}_element`),
    // An array in FlatZinc starts at 1, so there is no shift to leave out.
    variableElement(`array_var_${kind}_element_nonshifted`),
  ];
}

export const elementDefinitions: readonly Definition[] = [...elements("int"), ...elements("bool")];
