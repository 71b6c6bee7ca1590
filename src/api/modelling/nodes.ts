// What the public expressions and constraints really are: trees that never change, and may share their branches.
import type { Definition } from "../../constraints/definition.js";
import type { Relation } from "../../constraints/linear/post.js";
import { findDefinition } from "../../constraints/registry.js";
import { selected } from "../../kernel/arrays.js";
import type { IntSet } from "../../kernel/int-set.js";
import { misuse, toCount, toFlatArray, toInteger, toSet, toText } from "../checks.js";
import type { Group } from "../types/custom.js";
import type * as api from "../types/modelling.js";
import { asScale, commonScale, exact, fractionOf, multiplied, REAL } from "./fractions.js";
import { print } from "./print.js";

export type Formula = Comparison | Call | Connective;
export type Condition = Formula | Unknown<"bool">;
export type Node = Formula | Unknown | Sum | Operation;
export type Numeric = Node | number;

/** The call that made a node, as it is printed. */
export type Shown = readonly [name: string, ...args: unknown[]];

export type OperatorName =
  | "times"
  | "div"
  | "mod"
  | "pow"
  | "abs"
  | "min"
  | "max"
  | "argMin"
  | "argMax"
  | "element"
  | "element2d"
  | "count"
  | "nvalue"
  | "ifThenElse";

const PLUS = [1, 1];
const MINUS = [1, -1];
const NO_DETAILS = {};

abstract class Expression implements api.Expression {
  abstract readonly type: api.Expression["type"];

  constructor(
    /** The length of the longest path down the tree. Sums do not count, as nothing walks them by recursion. */
    readonly depth: number,
    /** The value times this is an integer, the node's numerator. The solver sees only numerators. */
    readonly scale = 1,
  ) {}

  /** A node that is real has no scale, and its numerator is its value. */
  get denominator(): number {
    return this.scale === REAL ? 1 : this.scale;
  }

  plus(other: unknown): Sum {
    return weightedSum(PLUS, [this.node, toNumeric(other, "the argument of plus")]);
  }

  minus(other: unknown): Sum {
    return weightedSum(MINUS, [this.node, toNumeric(other, "the argument of minus")]);
  }

  times(other: unknown): Node {
    return product(this.node, toNumeric(other, "the argument of times"));
  }

  div(divisor: unknown): Operation {
    return this.divide("div", divisor);
  }

  mod(divisor: unknown): Operation {
    return this.divide("mod", divisor);
  }

  pow(exponent: unknown): Node {
    const power = toCount(exponent, "the argument of pow");
    const scale = asScale(this.scale ** power);
    if (this.scale !== REAL && scale !== REAL)
      return new Operation("pow", [this.node, power], ["pow", this, power], scale);
    if (power < 2) return weightedSum([power, 1 - power], [this.node, 1]);
    const root = asReal(this.pow(Math.floor(power / 2)));
    return power % 2 === 0 ? product(root, root) : product(product(root, root), this.node);
  }

  neg(): Sum {
    return weightedSum([-1], [this.node]);
  }

  abs(): Operation {
    if (this.scale === REAL) return new Operation("max", [this.node, this.neg()], ["abs", this], REAL);
    return new Operation("abs", [this.node], ["abs", this], this.scale);
  }

  eq(other: unknown): Comparison {
    return new Comparison(this.node, "=", toNumeric(other, "the argument of eq"));
  }

  ne(other: unknown): Comparison {
    return new Comparison(this.node, "!=", toNumeric(other, "the argument of ne"));
  }

  lt(other: unknown): Comparison {
    return new Comparison(this.node, "<", toNumeric(other, "the argument of lt"));
  }

  le(other: unknown): Comparison {
    return new Comparison(this.node, "<=", toNumeric(other, "the argument of le"));
  }

  gt(other: unknown): Comparison {
    return new Comparison(this.node, ">", toNumeric(other, "the argument of gt"));
  }

  ge(other: unknown): Comparison {
    return new Comparison(this.node, ">=", toNumeric(other, "the argument of ge"));
  }

  in(values: unknown): Call {
    const args = [toWhole(this, "the subject of in"), toSet(values, "the argument of in")];
    return call("set_in", args, ["in", ...args]);
  }

  toString(): string {
    return print(this.node);
  }

  /** Without this, `x < y` would compare the two as text, and say nothing. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    throw new TypeError(
      `${this} is not a number yet; write x.times(y) for x * y, x.lt(y) for x < y, and so on`,
    );
  }

  /** How `console.log` shows it in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  private get node(): Node {
    return this as unknown as Node;
  }

  private divide(operator: "div" | "mod", divisor: unknown): Operation {
    const operands = [
      toWhole(this, `the subject of ${operator}`),
      toWhole(divisor, `the argument of ${operator}`),
    ];
    return new Operation(operator, operands, [operator, ...operands]);
  }
}

/** Variables that were made together. Search reads their rows and columns for neighbourhoods. */
export interface Family {
  readonly name: string;
  readonly lengths: readonly number[];
  readonly members: Unknown[];
}

/** A variable. Each solve gives it a variable of its own model. */
export class Unknown<Type extends "int" | "bool" | "float" = "int" | "bool" | "float"> extends Expression {
  constructor(
    readonly type: Type,
    readonly domain: Type extends "float" ? api.Range : IntSet,
    /** Its name, or the family that it is named after. */
    private readonly label: string | Family,
    /** Among the members of that family. */
    readonly position = 0,
  ) {
    super(0, type === "float" ? REAL : 1);
  }

  get family(): Family | undefined {
    return typeof this.label === "string" ? undefined : this.label;
  }

  get name(): string {
    if (typeof this.label === "string") return this.label;
    const { name, lengths } = this.label;
    let [rest, subscripts] = [this.position, ""];
    for (const length of lengths.toReversed()) {
      subscripts = `[${rest % length}]${subscripts}`;
      rest = Math.floor(rest / length);
    }
    return name + subscripts;
  }

  /** A variable of a model asks for its name only when it needs it. */
  nameOf(): string {
    return this.name;
  }

  get kind(): "variable" {
    return "variable";
  }
}

/** Its numerator is `constant` plus `weights` times the numerators of `terms`. */
export class Sum extends Expression {
  readonly type = "expression";
  readonly kind = "sum";
  /** How many terms it has once the sums within it are spelled out, counting those sums too. */
  readonly size: number;

  constructor(
    readonly weights: readonly number[],
    readonly terms: readonly Node[],
    readonly constant: number,
    scale: number,
  ) {
    super(greatestDepth(terms), scale);
    this.size = terms.reduce((size, term) => size + (term.kind === "sum" ? term.size : 0), terms.length);
  }
}

/** Its numerator is the operator applied to the numerators of `operands`, whose constants are integers unless it is real. */
export class Operation extends Expression {
  readonly type = "expression";
  readonly kind = "operation";

  constructor(
    readonly operator: OperatorName,
    readonly operands: readonly Numeric[],
    readonly shown: Shown,
    scale = 1,
  ) {
    super(1 + greatestDepth(operands), scale);
  }
}

abstract class Constraint extends Expression implements api.Constraint {
  readonly type = "constraint";
  declare readonly name: string | undefined;

  named(name: unknown): this {
    const label = { name: toText(name, "the argument of named") };
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, label);
  }
}

export class Comparison extends Constraint {
  readonly kind = "comparison";

  constructor(
    readonly left: Node,
    readonly relation: Relation,
    readonly right: Numeric,
  ) {
    super(1 + Math.max(left.depth, typeof right === "number" ? 0 : right.depth));
  }

  /** What `relation` compares with zero. */
  get difference(): Sum {
    return weightedSum(MINUS, [this.left, this.right]);
  }
}

export type CallArgument = Numeric | IntSet | readonly (Numeric | IntSet)[];

/** A constraint of the solver, or a user's propagator. The arguments fit its signature, and have no decimals. */
export class Call extends Constraint {
  readonly kind = "call";

  constructor(
    readonly definition: Definition,
    readonly args: readonly CallArgument[],
    readonly shown: Shown,
    readonly isCustom = false,
  ) {
    super(1 + greatestDepth(args));
  }
}

export class Connective extends Constraint {
  readonly kind = "connective";
  /** Whether it joins a propagator or group of the user's, at any depth. */
  readonly isCustom: boolean;
  /** Whether it joins a constraint that is stronger than a comparison, at any depth. */
  readonly hasGlobal: boolean;

  constructor(
    readonly operator: "and" | "or" | "not" | "imply" | "reify" | "ordered" | "group",
    readonly parts: readonly Condition[],
    /** `create` is that of a group. `shown` is given for a global that is stated as a conjunction. */
    readonly details: { readonly create?: () => Group; readonly shown?: Shown } = NO_DETAILS,
  ) {
    super(1 + greatestDepth(parts));
    this.isCustom = operator === "group" || parts.some((part) => "isCustom" in part && part.isCustom);
    this.hasGlobal = parts.some((part) =>
      part.kind === "call" ? part.shown[0] !== "in" : part.kind === "connective" && part.hasGlobal,
    );
  }
}

function greatestDepth(items: readonly CallArgument[]): number {
  let depth = 0;
  for (const item of items) {
    if (item instanceof Expression) depth = Math.max(depth, item.depth);
    else if (Array.isArray(item)) depth = Math.max(depth, greatestDepth(item));
  }
  return depth;
}

export function isNode(value: unknown): value is Node {
  return value instanceof Expression;
}

export function isCondition(value: unknown): value is Condition {
  return value instanceof Constraint || (value instanceof Unknown && value.type === "bool");
}

/** The sum of `items`, each times its coefficient. Coefficients and constants may be decimals. */
export function weightedSum(coefficients: readonly number[], items: readonly Numeric[]): Sum {
  if (coefficients.every(Number.isInteger) && items.every(isWhole)) return sumOf(coefficients, items, 1);
  const fractions = items.map((item, i) =>
    multiplied(fractionOf(coefficients[i]), typeof item === "number" ? fractionOf(item) : [1, item.scale]),
  );
  const scale = fractions.reduce((common, [, denominator]) => commonScale(common, denominator), 1);
  if (scale === REAL) {
    const denominators = items.map((item) => (typeof item === "number" ? 1 : item.denominator));
    return sumOf(
      coefficients.map((coefficient, i) => coefficient / denominators[i]),
      items,
      REAL,
    );
  }
  const weights = fractions.map(([numerator, denominator]) => exact(numerator * (scale / denominator)));
  // A constant has gone into its weight.
  return sumOf(
    weights,
    items.map((item) => (typeof item === "number" ? 1 : item)),
    scale,
  );
}

function isWhole(item: Numeric): boolean {
  return typeof item === "number" ? Number.isInteger(item) : item.scale === 1;
}

/** Keeps the arrays that it is given if it can, because a large model has very many small sums. */
function sumOf(weights: readonly number[], items: readonly Numeric[], scale: number): Sum {
  if (items.every(isNode)) return new Sum(weights, items, 0, scale);
  let constant = 0;
  items.forEach((item, i) => {
    if (typeof item === "number") constant = exact(constant + exact(weights[i] * item));
  });
  const kept = selected(weights, (_, i) => isNode(items[i]));
  return new Sum(kept, selected(items, isNode) as Node[], constant, scale);
}

export function product(a: Numeric, b: Numeric): Node {
  const x = folded(a);
  const y = folded(b);
  if (typeof x === "number") return weightedSum([x], [y]);
  if (typeof y === "number") return weightedSum([y], [x]);
  const scale = asScale(x.scale * y.scale);
  return new Operation("times", scale === REAL ? [asReal(x), asReal(y)] : [x, y], ["*", x, y], scale);
}

/** The same value, in a node whose numerator is that value. */
export function asReal(node: Node): Node {
  return node.scale === REAL ? node : new Sum([1 / node.scale], [node], 0, REAL);
}

/** A whole constant, such as the duration of a task may be, as a number. */
function folded(item: Numeric): Numeric {
  return item instanceof Sum && item.terms.length === 0 && item.scale === 1 ? item.constant : item;
}

/** The constraint that FlatZinc calls `name`, on arguments that have the types of its signature. */
export function call(name: string, args: readonly CallArgument[], shown: Shown): Call {
  const definition = findDefinition(name, args.length)!;
  const fault = definition.validate?.(args as never);
  if (fault !== undefined) throw new RangeError(`${shown[0]}: ${fault}`);
  return new Call(definition, args, shown);
}

export function toNumeric(value: unknown, what: string): Numeric {
  if (isNode(value)) return value;
  if (!Number.isFinite(value)) throw misuse(what, "a number or an expression", value);
  return Number.isInteger(value) ? toInteger(value, what) : (value as number);
}

/** A number or an expression with no decimals. */
export function toWhole(value: unknown, what: string): Numeric {
  if (typeof value === "number") return toInteger(value, what);
  if (!isNode(value)) throw misuse(what, "a variable or an integer", value);
  if (value.scale === 1) return value;
  throw new TypeError(`${what} must be an integer, but ${value} may have decimals`);
}

export function toCondition(value: unknown, what: string): Condition {
  if (isCondition(value)) return value;
  throw misuse(what, "a constraint or a Boolean variable", value);
}

/** With `mayNest`, arrays within the array are read in order. */
export function toConditions(value: unknown, what: string, mayNest: boolean): Condition[] {
  const items = mayNest || !Array.isArray(value) ? toFlatArray(value, what) : Array.from(value);
  return items.map((item, i) => (isCondition(item) ? item : toCondition(item, `element ${i} of ${what}`)));
}
