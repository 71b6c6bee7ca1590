// Draws a model that is likely to have no solution, and checks all that its explanation claims by brute force.
import { Random } from "../../src/kernel/random.js";
import { explain, type Explanation, type Mention } from "../../src/solver/explain/index.js";
import { rulesOf } from "../../src/solver/explain/rules.js";
import { read } from "../support/solve.js";
import { bruteForce } from "./brute-force.js";
import type { Trial } from "./flatzinc-trials.js";
import { Generator } from "./generator.js";
import { GLOBALS, PREDICATES, RELATIONS } from "./predicates.js";
import { type Call, type Sketch, toText, unknownsIn } from "./sketch.js";

/** In calls. Longer ones bring too many variables for brute force. */
const LONGEST_FORMULA = 3;

interface Labelled extends Call {
  readonly rule: string;
  readonly label: string;
}

/** The model of these calls, over the variables that they mention. */
function modelOf({ unknowns }: Pick<Sketch, "unknowns">, calls: readonly Call[]): Sketch {
  const mentioned = new Set(calls.flatMap(({ args }) => unknownsIn(args)));
  return { unknowns: unknowns.filter((x) => mentioned.has(x)), calls, search: [] };
}

/** Undefined if the model is too large for brute force. */
function hasSolution(source: Pick<Sketch, "unknowns">, calls: readonly Call[]) {
  const truth = bruteForce(modelOf(source, calls));
  return truth && truth.solutions!.size > 0;
}

/** Adds formulas until they clash. One that fails by itself makes a dull clash, so most of those are left out. */
function overconstrainedModel(random: Random): Sketch & { calls: Labelled[] } {
  const palettes = random.pick([[RELATIONS], [GLOBALS, RELATIONS], [PREDICATES, RELATIONS]]);
  const generator = new Generator(random, { palettes, assignments: 20, longestArray: 3, recklessness: 1 });
  const calls: Labelled[] = [];
  for (let tries = 0, clashing = 0; tries < 15 && clashing < 2; tries++) {
    generator.constrain();
    const formula = generator.calls.splice(0);
    if (formula.length > LONGEST_FORMULA) continue;
    if (!hasSolution(generator, formula) && random.chance(0.95)) continue;
    const [rule, label] = [`rule ${random.below(5)}`, `i = ${random.below(3)}`];
    const annotation = { id: "cpg_rule", args: [{ string: rule }, { string: label }] };
    calls.push(...formula.map((call) => ({ ...call, rule, label, annotation })));
    if (!hasSolution(generator, calls)) clashing++;
  }
  return { ...modelOf(generator, calls), calls };
}

export const explanationTrial: Trial = async (seed, tally) => {
  const random = new Random(seed);
  const sketch = overconstrainedModel(random);
  if (sketch.calls.length === 0) return undefined;
  const isSolvable = (calls: Labelled[]) => hasSolution(sketch, calls);
  const callsOf = (mentions: readonly Mention[]) =>
    sketch.calls.filter(({ rule, label }) =>
      mentions.some(({ name, iterations }) => name === rule && (iterations?.includes(label) ?? true)),
    );

  function faultOf({ clash, minimal, repair }: Explanation) {
    const calls = callsOf(clash);
    if (isSolvable(calls) === true) return "the clash has a solution";
    const wholeRules = callsOf(clash.map(({ name }) => ({ name, iterations: undefined })));
    for (const { rule, label } of minimal === "unknown" ? [] : calls) {
      if (isSolvable(wholeRules.filter((call) => call.rule !== rule)) === false)
        return `${rule} is not needed`;
      const others = calls.filter((call) => call.rule !== rule || call.label !== label);
      if (minimal === "iterations" && isSolvable(others) === false) return `${rule}, ${label} is not needed`;
    }
    const removed = callsOf(repair ?? []);
    if (repair && isSolvable(sketch.calls.filter((call) => !removed.includes(call))) === false)
      return "the repair fails";
  }

  const model = read(toText(sketch));
  const steps = [...explain(model, rulesOf(model), { presolve: random.chance(0.7) })];
  const explanations = steps.filter((step) => step !== "paused");
  const last = explanations.at(-1);
  let fault = explanations.map(faultOf).find(Boolean);
  if (isSolvable(sketch.calls) === false && last?.repair === undefined)
    fault ??= "there is no full explanation";
  if (last) tally.add(last.clash.length > 1 ? "clashes of several rules" : "clashes of one rule");
  return fault && `${fault}: ${JSON.stringify(last)}\n${toText(sketch)}`;
};
