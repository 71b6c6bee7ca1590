import type { Scope } from "../../groups/scope.js";
import { floorDiv } from "../../kernel/integers.js";
import type { Store } from "../../kernel/store.js";
import { asLiteral, FALSE, type IntVar, type Lit, minus, not, TRUE } from "../../kernel/types.js";
import { Equal } from "./equal.js";
import { LARGEST_WEIGHT, LinearAtMost } from "./linear-at-most.js";
import { LinearNotEqual } from "./linear-not-equal.js";
import { Precedence } from "./precedence.js";
import { fitsDoubles, greatestValue, leastValue, normalise, opposite, type Sum } from "./sum.js";
import { tryPostSupports } from "./supports.js";
import { WideLinearAtMost } from "./wide-linear.js";

export type Relation = "<=" | "<" | ">=" | ">" | "=" | "!=";

export const OPPOSITE: Readonly<Record<Relation, Relation>> = {
  "<=": ">",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "=": "!=",
  "!=": "=",
};

export const COMPARISONS: Readonly<Record<Relation, (left: number, right: number) => boolean>> = {
  "<=": (left, right) => left <= right,
  "<": (left, right) => left < right,
  ">=": (left, right) => left >= right,
  ">": (left, right) => left > right,
  "=": (left, right) => left === right,
  "!=": (left, right) => left !== right,
};

/** Posts `guard -> coefficients · terms (relation) constant` in the cheapest exact form. */
export function postLinear(
  scope: Scope,
  coefficients: readonly number[],
  terms: readonly IntVar[],
  relation: Relation,
  constant: number,
  guard: Lit = TRUE,
): void {
  const store = scope.store;
  if (store.isFalse(guard)) return;
  if (!fitsDoubles(store, coefficients, terms, constant))
    return postWide(scope, coefficients, terms, relation, constant, guard);
  const sum = normalise(store, coefficients, terms, constant);
  if (relation === "=") return postEqual(scope, sum, guard);
  if (relation === "!=") return postNotEqual(scope, sum, guard);
  const { weights, variables, constant: limit } = relation[0] === "<" ? sum : opposite(sum);
  postAtMost(
    scope,
    { weights, variables, constant: relation.length === 1 ? Math.ceil(limit) - 1 : Math.floor(limit) },
    guard,
  );
}

/** Posts `coefficients · terms = constant`, domain consistent if it is small enough. */
export function postDomainEqual(
  scope: Scope,
  coefficients: readonly number[],
  terms: readonly IntVar[],
  constant: number,
): void {
  const store = scope.store;
  if (fitsDoubles(store, coefficients, terms, constant)) {
    const sum = normalise(store, coefficients, terms, constant);
    // Two terms of the same weight share their holes anyway.
    const isPlain = sum.variables.length <= 2 && sum.weights.every((weight) => weight === 1);
    if (!isPlain && canEqual(scope, sum) && tryPostSupports(scope, sum)) return;
  }
  postLinear(scope, coefficients, terms, "=", constant);
}

/** Posts `guard -> x (relation) y + offset`. */
export function postRelation(
  scope: Scope,
  x: IntVar,
  relation: Relation,
  y: IntVar,
  offset = 0,
  guard: Lit = TRUE,
): void {
  postLinear(scope, [1, -1], [x, y], relation, offset, guard);
}

/** A literal that is true exactly when `x (relation) y + offset`. */
export function relationLiteral(scope: Scope, x: IntVar, relation: Relation, y: IntVar, offset = 0): Lit {
  const existing = unaryLiteral(scope, [1, -1], [x, y], relation, offset);
  if (existing !== undefined) return existing;
  const literal = scope.newBool();
  postRelation(scope, x, relation, y, offset, literal);
  postRelation(scope, x, OPPOSITE[relation], y, offset, not(literal));
  return literal;
}

/** The kernel's own literal for a relation with at most one open variable; undefined for any other. */
export function unaryLiteral(
  { store }: Scope,
  coefficients: readonly number[],
  terms: readonly IntVar[],
  relation: Relation,
  constant: number,
): Lit | undefined {
  if (!fitsDoubles(store, coefficients, terms, constant)) return undefined;
  const { variables, constant: limit } = normalise(store, coefficients, terms, constant);
  if (variables.length > 1) return undefined;
  const x = variables[0] ?? store.newConstant(0);
  let literal: Lit;
  if (relation === "=" || relation === "!=") literal = Number.isInteger(limit) ? store.eq(x, limit) : FALSE;
  else
    literal =
      relation === "<=" || relation === ">" ? store.le(x, Math.floor(limit)) : store.ge(x, Math.ceil(limit));
  return relation === "!=" || relation === ">" || relation === "<" ? not(literal) : literal;
}

function postAtMost(scope: Scope, sum: Sum, guard: Lit): void {
  const { store, engine } = scope;
  const { weights, variables, constant } = sum;
  const excess = greatestValue(store, sum) - constant;
  if (excess <= 0) return;
  if (leastValue(store, sum) > constant) return scope.clause([not(guard)]);
  if (variables.length === 1) {
    if (store.isTrue(guard)) return scope.atMost(variables[0], constant);
    return scope.clause([not(guard), store.le(variables[0], constant)]);
  }
  let lightest = Infinity;
  let heaviest = 0;
  for (let i = 0; i < weights.length; i++) {
    lightest = Math.min(lightest, weights[i]);
    heaviest = Math.max(heaviest, weights[i]);
  }
  if (lightest >= excess) return postAnyBelowGreatest(scope, variables, guard);
  if (variables.length === 2) {
    if (store.isBoolean(variables[0])) return postSwitchedBound(scope, sum, 0, guard);
    if (store.isBoolean(variables[1])) return postSwitchedBound(scope, sum, 1, guard);
    if (weights[0] === weights[1]) return postPrecedence(scope, variables[0], variables[1], constant, guard);
  }
  if (heaviest > LARGEST_WEIGHT) {
    return scope.addLinear(new WideLinearAtMost(engine, weights, variables, BigInt(constant), guard));
  }
  scope.addLinear(new LinearAtMost(engine, sum, guard));
}

function postPrecedence(scope: Scope, x: IntVar, y: IntVar, limit: number, guard: Lit): void {
  const precedence = new Precedence(scope.engine, x, y, limit, guard);
  scope.addLinear(precedence);
  if (scope.store.isOpen(guard) && !scope.store.isLocal(guard)) scope.structure.precedences.push(precedence);
}

/** If any one term leaving its greatest value is enough, a sum is a clause. */
function postAnyBelowGreatest(scope: Scope, variables: readonly IntVar[], guard: Lit): void {
  const store = scope.store;
  scope.clause([not(guard), ...variables.map((x) => store.le(x, store.ub(x) - 1))]);
}

/** A sum of a Boolean and one other term is a bound on that term for each value of the Boolean. */
function postSwitchedBound(
  scope: Scope,
  { weights, variables, constant }: Sum,
  flag: number,
  guard: Lit,
): void {
  const store = scope.store;
  const low = store.lb(variables[flag]);
  const boundAt = (value: number): Lit =>
    store.le(variables[1 - flag], floorDiv(constant - weights[flag] * value, weights[1 - flag]));
  const whenHigh = boundAt(low + 1);
  scope.relax((rows) =>
    rows.add(weights[0], variables[0]).add(weights[1], variables[1]).onlyIf(guard).atMost(constant),
  );
  scope.unrecorded.clause([not(guard), boundAt(low)]);
  scope.unrecorded.clause([not(guard), not(asLiteral(variables[flag])), whenHigh]);
}

function postEqual(scope: Scope, sum: Sum, guard: Lit): void {
  const store = scope.store;
  const { weights, variables, constant } = sum;
  if (!canEqual(scope, sum)) return scope.clause([not(guard)]);
  if (variables.length === 1 && !store.isTrue(guard))
    return scope.clause([not(guard), store.eq(variables[0], constant)]);
  const isPair = variables.length === 2 && weights[0] === weights[1];
  if (isPair && !variables.every((x) => store.isBoolean(x))) {
    return scope.addLinear(
      new Equal(scope.engine, variables[0], store.plus(minus(variables[1]), constant), guard),
    );
  }
  if (store.isTrue(guard) && !scope.isLocal && isChoice(store, sum))
    scope.structure.choices.push(variables.map(asLiteral));
  postAtMost(scope, sum, guard);
  postLinear(scope, weights, variables, ">=", constant, guard);
}

/** Whether an equation says that exactly one of some Booleans takes its greater value. */
function isChoice(store: Store, sum: Sum): boolean {
  const { weights, variables, constant } = sum;
  return (
    variables.every((x, i) => weights[i] === 1 && store.isBoolean(x)) &&
    constant === leastValue(store, sum) + 1
  );
}

function postNotEqual(scope: Scope, sum: Sum, guard: Lit): void {
  const store = scope.store;
  const { weights, variables, constant } = sum;
  if (!canEqual(scope, sum)) return;
  if (constant === leastValue(store, sum)) return postLinear(scope, weights, variables, ">", constant, guard);
  if (constant === greatestValue(store, sum))
    return postLinear(scope, weights, variables, "<", constant, guard);
  if (variables.length === 1) return scope.clause([not(guard), not(store.eq(variables[0], constant))]);
  scope.add(new LinearNotEqual(scope.engine, sum, guard));
}

function canEqual({ store }: Scope, sum: Sum): boolean {
  const constant = sum.constant;
  return (
    Number.isInteger(constant) && leastValue(store, sum) <= constant && constant <= greatestValue(store, sum)
  );
}

function postWide(
  scope: Scope,
  coefficients: readonly number[],
  terms: readonly IntVar[],
  relation: Relation,
  constant: number,
  guard: Lit,
): void {
  if (relation === "=") {
    postWide(scope, coefficients, terms, "<=", constant, guard);
    postWide(scope, coefficients, terms, ">=", constant, guard);
  } else if (relation === "!=") {
    const [below, above] = [scope.newBool(), scope.newBool()];
    postWide(scope, coefficients, terms, "<", constant, below);
    postWide(scope, coefficients, terms, ">", constant, above);
    scope.clause([not(guard), below, above]);
  } else {
    const sign = relation[0] === "<" ? 1 : -1;
    const limit = BigInt(sign * constant) - (relation.length === 1 ? 1n : 0n);
    scope.addLinear(
      new WideLinearAtMost(
        scope.engine,
        coefficients.map((a) => sign * a),
        terms,
        limit,
        guard,
      ),
    );
  }
}
