// Expressions that are real rather than scaled, as float variables and the relations between them.
import { SQUARE, TIMES } from "../../constraints/float/functions.js";
import type { Relation } from "../../constraints/linear/post.js";
import { IntSet } from "../../kernel/int-set.js";
import { type FloatRelation, FloatVariable } from "../../model/floats.js";
import type { Term } from "../../model/model.js";
import type { Operation } from "../modelling/nodes.js";
import type { Builder, Linear } from "./builder.js";
import type { Site } from "./operators.js";

/** `guard <-> sum (relation) 0`. */
export function addComparison(
  builder: Builder,
  { weights, terms, constant }: Linear,
  relation: Relation,
  guard: Term,
): void {
  const isEquivalence = guard !== 1;
  builder.addFloat({
    kind: "linear",
    weights,
    terms,
    relation,
    constant: 0 - constant,
    guard,
    isEquivalence,
  });
}

export function realSum(builder: Builder, { weights, terms, constant }: Linear): Term {
  if (terms.length === 1 && weights[0] === 1 && constant === 0 && terms[0] instanceof FloatVariable)
    return terms[0];
  const result = builder.newFloat("an expression", -Infinity, Infinity, true);
  addComparison(builder, { weights: [...weights, -1], terms: [...terms, result], constant }, "=", 1);
  return result;
}

export function realOperation(builder: Builder, node: Operation, site: Site, terms: readonly Term[]): Term {
  const result = builder.newFloat("an expression", -Infinity, Infinity, true);
  const within = (index: Term, count: number): Term => site.confined(index, IntSet.range(0, count - 1));
  const element = (weights: number[], indices: Term[], args: readonly Term[]): FloatRelation => ({
    kind: "element",
    index: builder.sum(node, { weights, terms: indices, constant: 1 }),
    args,
    result,
  });
  const [first, second] = terms;
  switch (node.operator) {
    case "times":
      builder.addFloat(
        first === second
          ? { kind: "call", f: SQUARE, args: [first], result }
          : { kind: "call", f: TIMES, args: terms, result },
      );
      break;
    case "element":
      builder.addFloat(element([1], [within(first, terms.length - 1)], terms.slice(1)));
      break;
    case "element2d": {
      const [columns, items] = [terms[2] as number, terms.slice(3)];
      builder.addFloat(
        element([columns, 1], [within(first, items.length / columns), within(second, columns)], items),
      );
      break;
    }
    case "ifThenElse":
      builder.addFloat(element([1], [first], [terms[2], second]));
      break;
    default:
      builder.addFloat({ kind: node.operator === "min" ? "minimum" : "maximum", args: terms, result });
  }
  return result;
}
