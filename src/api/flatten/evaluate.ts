import type { Value } from "../../constraints/definition.js";
import { COMPARISONS } from "../../constraints/linear/post.js";
import { linearExcess } from "../../kernel/integers.js";
import { floatHolds } from "../../model/check-floats.js";
import { DEFAULT_PRECISION } from "../../model/floats.js";
import { REAL } from "../modelling/fractions.js";
import { linearForm } from "../modelling/linear-form.js";
import { type Connective, isCondition, isNode, type Node, type Unknown } from "../modelling/nodes.js";
import { visitDeepNodes } from "./deep-trees.js";
import { OPERATORS } from "./operators.js";

/** Works out expressions in one solution, whether or not they were part of the problem. */
export class Evaluator {
  private readonly numerators = new Map<Node, number>();

  constructor(private readonly valueOf: (variable: Unknown) => number) {}

  /** NaN for an expression that is undefined, as one that divides by zero is. */
  evaluate(node: Node): number | boolean {
    visitDeepNodes(node, this.numerators, (each) => this.numerator(each));
    const numerator = this.numerator(node);
    return isCondition(node) ? numerator === 1 : numerator / node.denominator + 0;
  }

  private numerator(node: Node): number {
    if (node.kind === "variable") return this.valueOf(node);
    if (!this.numerators.has(node)) this.numerators.set(node, this.compute(node));
    return this.numerators.get(node)!;
  }

  private readonly argument = (arg: unknown): unknown =>
    Array.isArray(arg) ? arg.map(this.argument) : isNode(arg) ? this.numerator(arg) : arg;

  private compute(node: Exclude<Node, Unknown>): number {
    switch (node.kind) {
      case "sum": {
        const { terms, weights, constant } = linearForm(node);
        const values = this.argument(terms) as number[];
        if (values.includes(NaN)) return NaN;
        if (node.scale !== REAL) return linearExcess(weights, values, -constant);
        return values.reduce((total, value, i) => total + weights[i] * value, constant);
      }
      case "operation": {
        const values = this.argument(node.operands) as number[];
        const isDefined = node.operator === "ifThenElse" || !values.includes(NaN);
        return isDefined ? OPERATORS[node.operator].evaluate(values) : NaN;
      }
      case "comparison": {
        const { difference, relation } = node;
        const excess = this.compute(difference);
        if (Number.isNaN(excess)) return 0;
        if (difference.scale !== REAL) return Number(COMPARISONS[relation](excess, 0));
        // The solver meets a float constraint within its tolerance, and this must not then call it false.
        const { terms, weights, constant } = linearForm(difference);
        const sum = { weights, terms: this.argument(terms) as number[], constant: -constant };
        const constraint = { kind: "linear", ...sum, relation, guard: 1, isEquivalence: false } as const;
        return Number(floatHolds(constraint, new Float64Array(), DEFAULT_PRECISION.tolerance));
      }
      case "call": {
        const values = this.argument(node.args) as Value[];
        return Number(!values.flat().includes(NaN) && node.definition.holds(values));
      }
      case "connective":
        return Number(holds(node.operator, this.argument(node.parts) as number[]));
    }
  }
}

function holds(operator: Connective["operator"], parts: readonly number[]): boolean {
  switch (operator) {
    case "or":
      return parts.includes(1);
    case "not":
      return parts[0] === 0;
    case "imply":
      return parts[0] <= parts[1];
    case "reify":
      return parts[0] === parts[1];
    default:
      return !parts.includes(0);
  }
}
