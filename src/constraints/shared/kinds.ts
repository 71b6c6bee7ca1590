import type { Scope } from "../../groups/scope.js";
import type { IntVar, Lit } from "../../kernel/types.js";

/** Many constraints come in a form for each, and both are posted on integers. */
export type Kind = "int" | "bool";

export function asIntegers(
  { store }: Scope,
  kind: Kind,
  handles: readonly (IntVar | Lit)[],
): readonly IntVar[] {
  return kind === "int"
    ? (handles as readonly IntVar[])
    : handles.map((handle) => store.asInt(handle as Lit));
}
