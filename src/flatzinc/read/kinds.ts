import type { ParameterType } from "../../constraints/definition.js";

/** The type of an expression, as bits. An array has `Array` and the bits of all its elements. */
export const enum Kind {
  Undeclared = 0,
  Int = 1,
  Bool = 2,
  Float = 4,
  Set = 8,
  VarInt = 16,
  VarBool = 32,
  VarSet = 64,
  /** A string, an annotation, a set of floats, an infinity or an array within an array. */
  Other = 128,
  Array = 256,
  VarFloat = 512,
}

export type ElementType = "int" | "bool" | "float" | "set";
export type ExpectedType = ParameterType | "var set" | "var set[]" | `${"var " | ""}float${"[]" | ""}`;

/** An integer will do for a float. */
export const CONSTANT_KIND = {
  int: Kind.Int,
  bool: Kind.Bool,
  float: Kind.Float | Kind.Int,
  set: Kind.Set,
} as const;
export const VARIABLE_KIND = {
  int: Kind.VarInt,
  bool: Kind.VarBool,
  float: Kind.VarFloat,
  set: Kind.VarSet,
} as const;
export const ANY_VARIABLE = Kind.VarInt | Kind.VarBool | Kind.VarFloat | Kind.VarSet;

/** The bits that an argument of this type may have. */
export function kindsAllowedFor(type: ExpectedType): Kind {
  const element = /int|bool|set|float/.exec(type)![0] as ElementType;
  const variable = type.startsWith("var") ? VARIABLE_KIND[element] : 0;
  return CONSTANT_KIND[element] | variable | (type.endsWith("[]") ? Kind.Array : 0);
}

export function fits(kind: Kind, allowed: Kind): boolean {
  return (kind & ~allowed) === 0 && ((kind ^ allowed) & Kind.Array) === 0;
}

const NAMES: readonly (readonly [Kind, string])[] = [
  [Kind.Int, "int"],
  [Kind.Bool, "bool"],
  [Kind.Float, "float"],
  [Kind.Set, "set of int"],
  [Kind.VarInt, "var int"],
  [Kind.VarBool, "var bool"],
  [Kind.VarFloat, "var float"],
  [Kind.VarSet, "var set of int"],
  [Kind.Other, "another kind of value"],
];

export function describeKind(kind: Kind): string {
  if (kind & Kind.Float) kind &= ~Kind.Int;
  const names = NAMES.filter(([bit]) => kind & bit).map(([, name]) => name);
  const elements = names.filter((name) => !names.includes(`var ${name}`)).join(" and ");
  if ((kind & Kind.Array) === 0) return elements;
  return elements === "" ? "an empty array" : `array of ${elements}`;
}
