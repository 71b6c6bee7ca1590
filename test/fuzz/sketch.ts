// A random FlatZinc model as the fuzzer sees it, apart from the solver's readers, and its two written forms.
import type { ParameterType } from "../../src/constraints/definition.js";
import { IntSet } from "../../src/kernel/int-set.js";

export type Type = ParameterType | "var set" | "var set[]";
/** Booleans are 0 and 1. */
export type Value = number | IntSet;
export type Argument = Value | Unknown | readonly Argument[];

/** A definition, or a set builtin. */
export interface Predicate {
  readonly name: string;
  readonly signature: readonly Type[];
  holds(values: never): boolean;
  validate?(args: never): string | undefined;
}

export class Unknown {
  constructor(
    readonly name: string,
    readonly kind: "int" | "bool" | "set",
    /** Of a set, its possible elements. */
    readonly domain: IntSet,
    readonly isShown: boolean,
    /** Its value in the assignment that the constraints were drawn to fit. */
    readonly planted: Value,
  ) {}
}

export interface Call {
  readonly predicate: Predicate;
  readonly args: readonly Argument[];
  readonly defines?: Unknown;
  readonly annotation?: Annotation;
}

export interface Annotation {
  readonly id: string;
  readonly args?: readonly (number | { readonly string: string } | Annotation | readonly Unknown[])[];
}

export interface Sketch {
  readonly unknowns: readonly Unknown[];
  readonly calls: readonly Call[];
  readonly objective?: { readonly method: "minimize" | "maximize"; readonly of: Unknown };
  readonly search: readonly Annotation[];
}

export function unknownsIn(argument: Argument): Unknown[] {
  if (Array.isArray(argument)) return argument.flatMap(unknownsIn);
  return argument instanceof Unknown ? [argument] : [];
}

function setText(set: IntSet) {
  return set.isRange && set.size > 1 ? `${set.min}..${set.max}` : `{${set.values().join(", ")}}`;
}

/** As a model or a solution spells it. */
export function argumentText(argument: Argument, type: string): string {
  if (Array.isArray(argument)) return `[${argument.map((item) => argumentText(item, type)).join(", ")}]`;
  if (argument instanceof Unknown) return argument.name;
  if (argument instanceof IntSet) return setText(argument);
  return type.includes("bool") ? `${argument === 1}` : `${argument}`;
}

function annotationText(value: NonNullable<Annotation["args"]>[number]): string {
  if (typeof value === "number" || Array.isArray(value)) return argumentText(value, "int");
  if ("string" in value) return `"${value.string}"`;
  const { id, args } = value as Annotation;
  return args ? `${id}(${args.map(annotationText).join(", ")})` : id;
}

export function toText({ unknowns, calls, objective, search }: Sketch) {
  const declarations = unknowns.map(({ name, kind, domain, isShown }) => {
    const type = kind === "bool" ? kind : `${kind === "set" ? "set of " : ""}${setText(domain)}`;
    return `var ${type}: ${name} :: ${isShown ? "output_var" : "var_is_introduced"};\n`;
  });
  const constraints = calls.map(({ predicate: { name, signature }, args, defines, annotation }) => {
    const notes = [defines && `defines_var(${defines.name})`, annotation && annotationText(annotation)];
    const list = args.map((argument, i) => argumentText(argument, signature[i])).join(", ");
    return `constraint ${[`${name}(${list})`, ...notes.filter(Boolean)].join(" :: ")};\n`;
  });
  const goal = objective ? `${objective.method} ${objective.of.name}` : "satisfy";
  const solve = ["solve", ...search.map(annotationText)].join(" :: ");
  return `${declarations.join("")}${constraints.join("")}${solve} ${goal};\n`;
}

function argumentJson(argument: Argument, type: string): unknown {
  if (Array.isArray(argument)) return argument.map((item) => argumentJson(item, type));
  if (argument instanceof Unknown) return argument.name;
  if (argument instanceof IntSet) return { set: argument.ranges() };
  return type.includes("bool") ? argument === 1 : argument;
}

function annotationJson(value: NonNullable<Annotation["args"]>[number]): unknown {
  if (typeof value === "number" || Array.isArray(value)) return argumentJson(value, "int");
  if ("string" in value) return value;
  const { id, args } = value as Annotation;
  return args ? { id, args: args.map(annotationJson) } : id;
}

export function toJson({ unknowns, calls, objective, search }: Sketch) {
  const variables = unknowns.map(({ name, kind, domain, isShown }) => [
    name,
    {
      type: kind === "set" ? "set of int" : kind,
      domain: kind === "bool" ? undefined : domain.ranges(),
      introduced: !isShown,
    },
  ]);
  return JSON.stringify({
    variables: Object.fromEntries(variables),
    arrays: {},
    constraints: calls.map(({ predicate: { name, signature }, args, defines, annotation }) => ({
      id: name,
      args: args.map((argument, i) => argumentJson(argument, signature[i])),
      defines: defines?.name,
      ann: annotation && [annotationJson(annotation)],
    })),
    output: unknowns.filter(({ isShown }) => isShown).map(({ name }) => name),
    solve: {
      method: objective?.method ?? "satisfy",
      objective: objective?.of.name,
      ann: search.map(annotationJson),
    },
    version: "1.0",
  });
}
