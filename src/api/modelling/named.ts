import type { ParameterType } from "../../constraints/definition.js";
import { aritiesOf, DEFINITIONS, findDefinition } from "../../constraints/registry.js";
import type { IntSet } from "../../kernel/int-set.js";
import { isRange, misuse, toFlatArray, toInteger, toSet, toText } from "../checks.js";
import { suggestion } from "../suggestion.js";
import type { Argument, Constraint } from "../types/modelling.js";
import { call, type CallArgument, isCondition, type Numeric, toWhole } from "./nodes.js";
import { type Restated, STANDARD_FORMS } from "./standard-forms.js";

const PREFIXES = ["", "fzn_", "cpg_"];

/**
 * Any global by its name in MiniZinc, with the arguments that it has there, so positions count from 1. Or any
 * constraint by its name in FlatZinc, of which the prefixes `fzn_` and `cpg_` may be left out.
 */
export function constraint(name: string, ...args: readonly Argument[]): Constraint {
  const [target, ...restated] = restate(toText(name, "the name of a constraint"), args);
  const positions = restated.map((arg, i) => (arg === args[i] ? i : args.indexOf(arg as Argument)));
  const checked = findDefinition(target, restated.length)!.signature.map((type, i) =>
    toArgument(
      restated[i],
      type,
      `${positions[i] < 0 ? "an argument" : `argument ${positions[i] + 1}`} of ${name}`,
    ),
  );
  return call(target, checked, [name, ...args.map((arg, i) => checked[positions.indexOf(i)] ?? arg)]);
}

function restate(name: string, args: readonly unknown[]): Restated {
  const forms = STANDARD_FORMS.filter((form) => form.name === name);
  const standard = forms.find(({ arity }) => arity === args.length);
  if (standard !== undefined) return standard.restate(args);
  const names = PREFIXES.map((prefix) => prefix + name);
  const own = names.find((full) => findDefinition(full, args.length));
  if (own !== undefined) return [own, ...args];
  const arities = new Set(
    [...forms.map(({ arity }) => arity), ...names.flatMap(aritiesOf)].sort((a, b) => a - b),
  );
  if (arities.size > 0)
    throw new TypeError(`${name} takes ${[...arities].join(" or ")} arguments, not ${args.length}`);
  const known = [...STANDARD_FORMS, ...DEFINITIONS].map((each) => each.name.replace(/^(fzn|cpg)_/, ""));
  throw new RangeError(`unknown constraint ${name}${suggestion(name, known)}`);
}

function toArgument(value: unknown, type: ParameterType, what: string): CallArgument {
  if (!type.endsWith("[]")) return toLeaf(value, type, what);
  const [elementType, each] = [type.slice(0, -2), `each element of ${what}`];
  return toFlatArray(value, what).map((item) => toLeaf(item, elementType, each));
}

function toLeaf(value: unknown, type: string, what: string): Numeric | IntSet {
  if (type === "int") return toInteger(value, what);
  if (type === "var int") return toWhole(value, what);
  if (type === "set") {
    // An array would be ambiguous, since arrays of sets are read row by row.
    if (value instanceof Set || isRange(value)) return toSet(value, what);
    throw misuse(what, "a Set or a range { min, max }", value);
  }
  if (typeof value === "boolean") return Number(value);
  if (type === "var bool" && isCondition(value)) return value;
  throw misuse(what, type === "var bool" ? "a Boolean variable, true or false" : "true or false", value);
}
