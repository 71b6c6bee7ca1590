import { arithmeticDefinitions } from "./arithmetic/index.js";
import { booleanDefinitions } from "./boolean/index.js";
import { countingDefinitions } from "./counting/index.js";
import type { Definition } from "./definition.js";
import { elementDefinitions } from "./element/index.js";
import { extensionalDefinitions } from "./extensional/index.js";
import { graphDefinitions } from "./graph/index.js";
import { linearDefinitions } from "./linear/index.js";
import { orderDefinitions } from "./order/index.js";
import { packingDefinitions } from "./packing/index.js";
import { permutationDefinitions } from "./permutation/index.js";
import { guardedForm } from "./reification.js";
import { schedulingDefinitions } from "./scheduling/index.js";

/** Every constraint, in its plain form. Two may share a name if they differ in arity. */
export const DEFINITIONS: readonly Definition[] = [
  ...booleanDefinitions,
  ...linearDefinitions,
  ...arithmeticDefinitions,
  ...elementDefinitions,
  ...schedulingDefinitions,
  ...packingDefinitions,
  ...permutationDefinitions,
  ...extensionalDefinitions,
  ...countingDefinitions,
  ...orderDefinitions,
  ...graphDefinitions,
];

const byName = new Map<string, Definition[]>();
for (const definition of DEFINITIONS) {
  byName.set(definition.name, [...(byName.get(definition.name) ?? []), definition]);
}

/** The definitions called `name`. Guarded forms are derived on first use, unless one of that arity is defined. */
function definitionsCalled(name: string): readonly Definition[] {
  const suffix = /_(reif|imp)$/.exec(name);
  const known = byName.get(name) ?? [];
  if (suffix === null) return known;
  const derived = (byName.get(name.slice(0, suffix.index)) ?? [])
    .filter((inner) => !known.some((form) => form.signature.length === inner.signature.length + 1))
    .map((inner) => guardedForm(inner, suffix[1] === "reif"));
  if (derived.length > 0) byName.set(name, [...known, ...derived]);
  return [...known, ...derived];
}

export function findDefinition(name: string, arity: number): Definition | undefined {
  const hasArity = (definition: Definition): boolean => definition.signature.length === arity;
  return byName.get(name)?.find(hasArity) ?? definitionsCalled(name).find(hasArity);
}

/** Empty when there is no such constraint. */
export function aritiesOf(name: string): number[] {
  return definitionsCalled(name).map((definition) => definition.signature.length);
}
