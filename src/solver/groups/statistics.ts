import { Controller } from "../../groups/basic-group.js";
import { Disjunction } from "../../groups/disjunction.js";
import { ScopeController } from "../../groups/guarded-scope.js";
import { LinearDisjunction } from "../../groups/linear-disjunction.js";
import { OrderedGroup } from "../../groups/ordered-group.js";
import type { Engine } from "../../kernel/engine.js";

/** Counts the groups of an engine by kind, and what they have done. Kinds that the model lacks are left out. */
export function groupStatistics(engine: Engine): Record<string, number> {
  const totals: Record<string, number> = {};
  const add = (counts: Record<string, number>): void => {
    for (const name in counts) totals[name] = (totals[name] ?? 0) + counts[name];
  };
  for (const propagator of engine.propagators) {
    if (propagator instanceof Disjunction) {
      const { prunings, isRetired } = propagator;
      add({ disjunctionGroups: 1, disjunctionsRetired: Number(isRetired), disjunctionPrunings: prunings });
    } else if (propagator instanceof LinearDisjunction) {
      add({ linearDisjunctions: 1, disjunctionPrunings: propagator.prunings });
    } else if (propagator instanceof ScopeController) {
      const { verdicts, links } = propagator;
      if (engine.propagators[engine.controllerOf(propagator.id) ?? -1] instanceof Disjunction) {
        add({ branchGroups: 1, branchesRefuted: verdicts });
      } else {
        const reifiedPrunings = links.reduce((count, link) => count + link.exports, 0);
        add({ reifiedGroups: 1, reifiedVerdicts: verdicts, reifiedPrunings });
      }
    } else if (propagator instanceof Controller) {
      const kind = propagator.group instanceof OrderedGroup ? "ordered" : "named";
      add({
        [`${kind}Groups`]: 1,
        [`${kind}Steps`]: propagator.runs,
        [`${kind}Prunings`]: propagator.prunings,
      });
    }
  }
  return totals;
}
