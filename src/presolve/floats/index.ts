import { intersection, type Interval, REALS } from "../../constraints/float/intervals.js";
import { FloatVariable } from "../../model/floats.js";
import { type Model, type Term, Variable } from "../../model/model.js";
import { type FloatSearch, lowerAnnotations } from "./annotations.js";
import { ContinuousPart } from "./continuous.js";
import type { Fraction } from "./fractions.js";
import { Lowering } from "./lowering.js";
import { Polarity } from "./polarity.js";
import { Scaling } from "./scaling.js";
import { Steps } from "./steps.js";

/** A model with floats, in integers. */
export interface Lowered {
  /** The variables keep their indices, and new ones follow. Without a continuous part it has the same solutions. */
  readonly model: Model;
  /** What a solution is checked against: the model as read, but for the half-reifications of `Polarity`. */
  readonly checked: Model;
  /** By index, for each float that only depends on integers: the step that its integer counts. */
  readonly steps: ReadonlyMap<number, Fraction>;
  readonly continuous: ContinuousPart | undefined;
  readonly floatSearches: readonly FloatSearch[];
}

/** Scales what it can to integers, exactly, and puts the rest on cells. Strict relations there hold by `margin`. */
export function lowerFloats(model: Model, margin: number): Lowered {
  const { floats = [], objective } = model;
  const steps = new Steps(model);
  const lowering = new Lowering(model);
  const scaling = new Scaling(lowering, steps);
  const continuous = new ContinuousPart(lowering, steps, margin);
  const domains = new Map<Term, Interval>();
  for (const call of floats)
    if (call.kind === "call")
      domains.set(call.args[0], intersection(domains.get(call.args[0]) ?? REALS, call.f.domain));
  const stepByIndex = new Map<number, Fraction>();
  for (const x of model.variables) {
    if (!(x instanceof FloatVariable)) continue;
    const step = steps.of(x)?.step;
    if (step === undefined) continuous.declare(x, domains.get(x) ?? REALS);
    else {
      scaling.declare(x, step);
      stepByIndex.set(x.index, step);
    }
  }
  let polarity: Polarity | undefined;
  const posted = floats.map((constraint) => {
    lowering.origin = constraint.origin;
    if (scaling.tryToPost(constraint)) return constraint;
    const weakened = (polarity ??= new Polarity(model)).weakened(constraint);
    continuous.post(weakened);
    return weakened;
  });
  const { search, floatSearches } = lowerAnnotations(model.search, steps);
  const term = objective?.term instanceof Variable ? lowering.integerOf(objective.term) : 0;
  const { variables, constraints } = lowering;
  return {
    model: {
      ...model,
      variables,
      constraints,
      floats: undefined,
      outputs: lowering.itemsOf(model.outputs),
      arrays: lowering.itemsOf(model.arrays),
      search,
      objective: objective && { ...objective, term },
    },
    checked: { ...model, floats: posted },
    steps: stepByIndex,
    continuous: continuous.isEmpty ? undefined : continuous,
    floatSearches,
  };
}
