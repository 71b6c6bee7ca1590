import { type Engine, Outcome } from "../kernel/engine.js";
import { NO_FACTS } from "../kernel/explanation.js";
import { explainConflict } from "../kernel/reasons.js";
import { asVariable, type Lit, trueValueOf, unsigned } from "../kernel/types.js";
import type { Activities } from "./activities.js";
import { CoreFinder } from "./core.js";
import type { Nogoods } from "./nogoods.js";

/**
 * Shortens stored nogoods (vivification). It makes the literals of one false in turn, with all the model's propagators
 * running. If that fails early, or makes a later literal true, the literals behind that are a nogood by themselves.
 */
export class Vivifier {
  private readonly coreFinder: CoreFinder;

  constructor(
    private readonly engine: Engine,
    private readonly nogoods: Nogoods,
    private readonly activities: Activities,
  ) {
    this.coreFinder = new CoreFinder(engine);
  }

  /** Only at a fixpoint of the root. False if one literal is left: that is then true, and the root must propagate. */
  vivify(tag: number): boolean {
    const { engine, nogoods, activities } = this;
    const { store } = engine;
    const literals = nogoods.takeForVivifying(tag);
    if (literals.some((literal) => store.isTrue(literal))) return true;
    // Active literals fail soonest.
    literals.sort((a, b) => activities.scoreOf(unsigned(b)) - activities.scoreOf(unsigned(a)));
    const needed = this.neededOf(literals);
    engine.backtrack(0);
    if (needed.length === literals.length) return true;
    nogoods.replace(tag, needed);
    if (needed.length > 1) return true;
    if (!store.setTrue(needed[0], NO_FACTS)) engine.isInfeasible = true;
    return false;
  }

  /** At least one of the literals. It leaves its decisions on the trail. */
  private neededOf(literals: readonly Lit[]): readonly Lit[] {
    const { engine } = this;
    const { store } = engine;
    /** The literal that each level made false. */
    const decided: Lit[] = [];
    const withCauses = (last: Lit): Lit[] => [
      ...new Set([last, ...this.coreFinder.decisionLevels().map((level) => decided[level - 1])]),
    ];
    for (const literal of literals) {
      if (store.isFalse(literal)) continue;
      if (store.isTrue(literal)) {
        engine.why.begin().isTrue(literal);
        return withCauses(literal);
      }
      decided.push(literal);
      const isConsistent = engine.decide(asVariable(literal), trueValueOf(literal) - 1);
      const outcome = isConsistent ? engine.propagate() : Outcome.Conflict;
      if (outcome === Outcome.Paused) break;
      if (outcome === Outcome.Fixpoint) continue;
      explainConflict(engine);
      return withCauses(literal);
    }
    return literals;
  }
}
