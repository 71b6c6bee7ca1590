import { isSatisfied } from "../model/check-solution.js";
import type { Constraint, Variable } from "../model/model.js";
import type { Domains } from "./domains.js";
import type { LinearView } from "./linear-view.js";
import { shapeOf } from "./shapes.js";

/** Recomputes the variables whose defining constraints were removed or weakened. */
export class Completion {
  private readonly rules: (Constraint | Equation)[] = [];
  private readonly roots: number[] = [];
  /** Each variable is `signs * root + offsets`. */
  private signs = new Int8Array(0);
  private offsets = new Float64Array(0);
  /** Each class as a list that starts at its root. 0 ends it, so links hold an index plus one. */
  private links = new Int32Array(0);

  /** `root` is the guard or the result of `constraint`. */
  record(constraint: Constraint, root: number): void {
    this.rules.push(constraint);
    this.roots.push(root);
  }

  recordEquation(view: LinearView, root: number): void {
    this.rules.push(new Equation(view));
    this.roots.push(root);
  }

  /** Copies the classes. Call it after the last `record`, and before the recorded variables are fixed. */
  seal(domains: Domains): void {
    if (this.roots.length === 0) return;
    const { variables } = domains;
    this.signs = new Int8Array(variables.length);
    this.offsets = new Float64Array(variables.length);
    this.links = new Int32Array(variables.length);
    for (let index = 0; index < variables.length; index++) {
      const root = domains.resolve(variables[index]);
      this.signs[index] = domains.sign;
      this.offsets[index] = domains.offset;
      if (root < 0 || root === index) continue;
      this.links[index] = this.links[root];
      this.links[root] = index + 1;
    }
  }

  /** Undoes the steps from last to first. Each turns a solution of the model after it into one of the model before. */
  complete(values: Float64Array): void {
    const { rules, roots, signs, offsets, links } = this;
    for (let step = roots.length - 1; step >= 0; step--) {
      const root = roots[step];
      const rule = rules[step];
      const value =
        rule instanceof Equation ? rule.solveFor(root, values) : this.correctValue(rule, root, values);
      if (value === values[root]) continue;
      for (let at = root; at >= 0; at = links[at] - 1) values[at] = signs[at] * value + offsets[at] + 0;
    }
  }

  private correctValue(constraint: Constraint, root: number, values: Float64Array): number {
    const { args } = constraint;
    const f = shapeOf(constraint).function;
    if (f === undefined) return isSatisfied(constraint, values) ? values[root] : 1 - values[root];
    const { index } = args[f.result] as Variable;
    return this.signs[index] * (f.evaluate!(args, values) - this.offsets[index]);
  }
}

/** `weights · roots = bound`. */
class Equation {
  private readonly roots: Int32Array;
  private readonly weights: Float64Array;
  private readonly bound: number;

  constructor(view: LinearView) {
    this.roots = view.roots.slice(0, view.size);
    this.weights = view.weights.slice(0, view.size);
    this.bound = view.bound;
  }

  solveFor(root: number, values: Float64Array): number {
    const { roots, weights } = this;
    let rest = this.bound;
    for (let i = 0; i < roots.length; i++) if (roots[i] !== root) rest -= weights[i] * values[roots[i]];
    return rest / weights[roots.indexOf(root)];
  }
}
