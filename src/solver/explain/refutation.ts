// What a run says after it has proved that there is no solution.
import { type Model, type Term } from "../../model/model.js";
import { assumptionsOf } from "../../model/steering.js";
import { findClash } from "./clash.js";
import { explain, type Explanation } from "./index.js";
import { hasMarkedRules, rulesOf } from "./rules.js";
import type { ExplainOptions, Work } from "./subset-solver.js";

/** The core of the assumptions; that and the clash of the constraints; or the clash alone, with no proof before it. */
export type Inquiry = "core" | "core and clash" | "clash";

export interface Refutation {
  /** The names of assumptions that cannot all hold, if the model makes any. */
  readonly core?: readonly string[];
  readonly explanation?: Explanation;
  /** Whether the compiler may have folded constraints into domains, where an explanation cannot name them. */
  readonly mayLackRules?: boolean;
}

/** Yields ever fuller refutations, the first at once. */
export function* refute(model: Model, inquiry: Inquiry, options: ExplainOptions): Work<Refutation, void> {
  const assumptions = inquiry === "clash" ? [] : assumptionsOf(model);
  const names = assumptions.map(({ args }) => nameOf((args[0] as Term[])[0]));
  let refutation: Refutation = assumptions.length > 0 ? { core: names } : {};
  yield refutation;
  if (assumptions.length > 0) {
    const parts = assumptions.map((assumption) => [assumption]);
    for (const clash of findClash(model, parts, options))
      yield clash === "paused" ? clash : (refutation = { core: clash.map((i) => names[i]) });
  }
  if (inquiry === "core") return;
  const mayLackRules = !hasMarkedRules(model);
  for (const explanation of explain(model, rulesOf(model), options))
    yield explanation === "paused" ? explanation : { ...refutation, explanation, mayLackRules };
}

function nameOf(term: Term): string {
  return typeof term === "number" ? String(term === 1) : term.name;
}
