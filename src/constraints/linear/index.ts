import type { Scope } from "../../groups/scope.js";
import { linearExcess } from "../../kernel/integers.js";
import { type IntVar, type Lit, TRUE } from "../../kernel/types.js";
import type { Argument, Definition, Signature } from "../definition.js";
import { COMPARISONS, OPPOSITE, postDomainEqual, postLinear, type Relation } from "./post.js";

/** `coefficients · terms (relation) constant`, over variables or over their values. */
export interface LinearForm<T> {
  readonly coefficients: readonly number[];
  readonly terms: readonly T[];
  readonly constant: number;
}

/** A constraint that is one linear relation, whatever the shape of its arguments. */
export interface LinearDefinition extends Definition {
  readonly relation: Relation;
  /** Only rearranges the arguments, so it serves for variables of any kind and for values. */
  form<T>(args: readonly unknown[]): LinearForm<T>;
}

export function isLinear(definition: Definition): definition is LinearDefinition {
  return "relation" in definition;
}

function linear(
  name: string,
  signature: Signature,
  relation: Relation,
  form: (args: readonly unknown[]) => LinearForm<unknown>,
): LinearDefinition {
  const post = (
    scope: Scope,
    args: readonly Argument[],
    posted: Relation,
    guard: Lit,
    wantsHoles = false,
  ): void => {
    const { coefficients, terms, constant } = form(
      signature[1] === "var bool[]" ? args.with(1, asInts(scope, args[1] as Lit[])) : args,
    );
    if (wantsHoles) postDomainEqual(scope, coefficients, terms as IntVar[], constant);
    else postLinear(scope, coefficients, terms as IntVar[], posted, constant, guard);
  };
  const validate = (args: readonly unknown[]): string | undefined => {
    const { coefficients, terms } = weightedSum(args);
    if (coefficients.length === terms.length) return undefined;
    return `it has ${coefficients.length} coefficients for ${terms.length} variables`;
  };
  return {
    name,
    signature,
    relation,
    form: form as LinearDefinition["form"],
    validate: signature[0] === "int[]" ? validate : undefined,
    holds(values): boolean {
      const { coefficients, terms, constant } = form(values);
      return COMPARISONS[relation](linearExcess(coefficients, terms as number[], constant), 0);
    },
    post: (scope, args, strength) =>
      post(scope, args, relation, TRUE, relation === "=" && strength === "domain"),
    negate: (scope, args) => post(scope, args, OPPOSITE[relation], TRUE),
    imply: (scope, args, guard) => post(scope, args, relation, guard),
    implyNot: (scope, args, guard) => post(scope, args, OPPOSITE[relation], guard),
  };
}

function asInts({ store }: Scope, literals: readonly Lit[]): IntVar[] {
  return literals.map((literal) => store.asInt(literal));
}

const DIFFERENCE = [1, -1];
const PLUS = [1, 1, -1];

function difference(args: readonly unknown[]): LinearForm<unknown> {
  return { coefficients: DIFFERENCE, terms: args, constant: 0 };
}

function weightedSum(args: readonly unknown[]): LinearForm<unknown> {
  return { coefficients: args[0], terms: args[1], constant: args[2] } as LinearForm<unknown>;
}

function weightedSumLessTotal([coefficients, terms, total]: readonly unknown[]): LinearForm<unknown> {
  return {
    coefficients: [...(coefficients as number[]), -1],
    terms: [...(terms as unknown[]), total],
    constant: 0,
  };
}

const RELATIONS = Object.entries({ eq: "=", ne: "!=", le: "<=", lt: "<", ge: ">=", gt: ">" } as const);

export const linearDefinitions: readonly Definition[] = [
  ...RELATIONS.flatMap(([suffix, relation]) => [
    linear(`int_${suffix}`, ["var int", "var int"], relation, difference),
    linear(`int_lin_${suffix}`, ["int[]", "var int[]", "int"], relation, weightedSum),
    linear(`bool_lin_${suffix}`, ["int[]", "var bool[]", "var int"], relation, weightedSumLessTotal),
  ]),
  linear("int_plus", ["var int", "var int", "var int"], "=", (terms) => ({
    coefficients: PLUS,
    terms,
    constant: 0,
  })),
];
