import type { ParameterType, Shapes, Signature } from "../constraints/definition.js";
import { aritiesOf, findDefinition } from "../constraints/registry.js";
import { IntSet } from "../kernel/int-set.js";
import { Formula, type Leaf, misuse, toArray, toInteger, Unknown } from "./values.js";

const PREFIXES = ["", "fzn_", "cpg_"];

/** The constraint that FlatZinc calls `name`, with or without its prefix. */
export function namedFormula(name: unknown, given: readonly unknown[]): Formula {
  if (typeof name !== "string") throw misuse("the name of a constraint", "a string", name);
  const names = PREFIXES.map((prefix) => prefix + name);
  const definition = names.map((full) => findDefinition(full, given.length)).find(Boolean);
  if (definition === undefined) {
    const arities = names.flatMap(aritiesOf).sort((a, b) => a - b);
    if (arities.length === 0) throw new RangeError(`unknown constraint ${name}`);
    throw new TypeError(`${name} takes ${arities.join(" or ")} arguments, not ${given.length}`);
  }
  const args = definition.signature.map((type, i) =>
    toArgument(given[i], type, `argument ${i + 1} of ${name}`),
  );
  const fault = definition.validate?.(args as Shapes<Signature>);
  if (fault !== undefined) throw new RangeError(`${name}: ${fault}`);
  return new Formula(definition, args);
}

function toArgument(value: unknown, type: ParameterType, what: string): Leaf | Leaf[] {
  if (!type.endsWith("[]")) return toLeaf(value, type, what);
  const flatten = (item: unknown): unknown[] =>
    Array.isArray(item) ? Array.from(item).flatMap(flatten) : [item];
  return flatten(toArray(value, what)).map((item) =>
    toLeaf(item, type.slice(0, -2), `each element of ${what}`),
  );
}

export function toLeaf(value: unknown, type: string, what: string): Leaf {
  if (type === "set") return toSet(value, what);
  if (type === "int" || (type === "var int" && typeof value === "number")) return toInteger(value, what);
  if (type.endsWith("bool") && typeof value === "boolean") return Number(value);
  if (value instanceof Unknown && (type === "var int" || type === `var ${value.type}`)) return value;
  const expected = { "var int": "a variable or an integer", "var bool": "a Boolean variable, true or false" }[
    type
  ];
  throw misuse(what, expected ?? "true or false", value);
}

function toSet(value: unknown, what: string): IntSet {
  if (value instanceof Set)
    return IntSet.of(Array.from(value, (member) => toInteger(member, `each member of ${what}`)));
  if (typeof value === "object" && value !== null && "min" in value && "max" in value) {
    return IntSet.range(
      toInteger(value.min, `the min of ${what}`),
      toInteger(value.max, `the max of ${what}`),
    );
  }
  throw misuse(what, "a Set or a range { min, max }", value);
}
