// Why a model has no solution. The caller says which constraints belong together; the rest always hold.
import type { Constraint, Model } from "../../model/model.js";
import { findClash } from "./clash.js";
import { type Part, withoutParts } from "./guards.js";
import { findRepair } from "./repair.js";
import type { ExplainOptions, Work } from "./subset-solver.js";

export { findClash };
export type { ExplainOptions, Part, Work };

/** One round of a rule's `forall`, or the whole of a rule that has none. */
export interface Iteration {
  /** Such as `d = 3`. Empty for a whole rule. */
  readonly label: string;
  readonly constraints: readonly Constraint[];
}

/** A constraint as the modeller wrote it. */
export interface Rule {
  readonly name: string;
  readonly iterations: readonly Iteration[];
}

/** Some of the iterations of a rule. */
export interface Mention {
  readonly name: string;
  /** Their labels. Undefined when that is all of them. */
  readonly iterations: readonly string[] | undefined;
}

/** Plain data, which can pass between threads. */
export interface Explanation {
  /** Empty if the constraints that are in no rule have no solution by themselves. */
  readonly clash: readonly Mention[];
  /** How far the clash is known to be minimal: not at all, in its rules, or in their iterations too. */
  readonly minimal: "unknown" | "rules" | "iterations";
  /** Without these the model has a solution. */
  readonly repair?: readonly Mention[];
}

/** Yields ever better explanations, or none if the model has a solution. */
export function* explain(
  model: Model,
  rules: readonly Rule[],
  options: ExplainOptions = {},
): Work<Explanation, void> {
  const wholeRules = (chosen: readonly number[]): Mention[] =>
    chosen.map((i) => ({ name: rules[i].name, iterations: undefined }));
  const ruleClash = yield* mapProgress(findClash(model, rules.map(partOf), options), (clash) => ({
    clash: wholeRules(clash),
    minimal: "unknown",
  }));
  if (ruleClash === undefined) return;

  const involved = ruleClash.map((i) => rules[i]);
  let clash = involved.flatMap((rule) => rule.iterations);
  if (clash.length > involved.length) {
    yield { clash: wholeRules(ruleClash), minimal: "rules" };
    const candidates = clash;
    const rest = withoutParts(model, rules.filter((rule) => !involved.includes(rule)).map(partOf));
    const narrowed = yield* mapProgress(
      findClash(rest, candidates.map(constraintsOf), options),
      (smaller) => ({
        clash: mentionsOf(
          involved,
          smaller.map((i) => candidates[i]),
        ),
        minimal: "rules",
      }),
    );
    clash = narrowed?.map((i) => candidates[i]) ?? candidates;
  }
  const explanation: Explanation = { clash: mentionsOf(involved, clash), minimal: "iterations" };
  yield explanation;
  if (clash.length === 0) return;

  const all = rules.flatMap((rule) => rule.iterations);
  const positions = clash.map((iteration) => all.indexOf(iteration));
  yield* mapProgress(findRepair(model, all.map(constraintsOf), positions, options), (repair) => ({
    ...explanation,
    repair: mentionsOf(
      rules,
      repair.map((i) => all[i]),
    ),
  }));
}

function constraintsOf(iteration: Iteration): Part {
  return iteration.constraints;
}

function partOf(rule: Rule): Part {
  return rule.iterations.flatMap(constraintsOf);
}

function mentionsOf(rules: readonly Rule[], chosen: readonly Iteration[]): Mention[] {
  const isChosen = new Set(chosen);
  return rules.flatMap(({ name, iterations }) => {
    const labels = iterations.filter((iteration) => isChosen.has(iteration)).map(({ label }) => label);
    if (labels.length === 0) return [];
    return { name, iterations: labels.length < iterations.length ? labels : undefined };
  });
}

function* mapProgress<Outcome>(
  work: Work<readonly number[], Outcome>,
  describe: (parts: readonly number[]) => Explanation,
): Work<Explanation, Outcome> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield step.value === "paused" ? step.value : describe(step.value);
  }
}
