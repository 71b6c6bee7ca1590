import type { Structure } from "../../src/groups/structure.js";
import type { Engine } from "../../src/kernel/engine.js";
import type { IntVar } from "../../src/kernel/types.js";
import { Relaxation } from "../../src/relaxation/relaxation.js";
import { Ending } from "../../src/relaxation/simplex/problem.js";

/** Builds the relaxation, and cuts it a few times. Undefined if the root fails before that. */
export function relax(engine: Engine, structure: Structure, objective: IntVar) {
  if (!engine.propagateFully()) return undefined;
  const relaxation = new Relaxation(engine, structure, objective, true);
  for (let round = 0; round < 4; round++) {
    relaxation.request();
    if (!engine.propagateFully() || relaxation.ending !== Ending.Optimal) break;
    if (!relaxation.refresh() || !relaxation.cut([])) break;
  }
  return relaxation;
}
