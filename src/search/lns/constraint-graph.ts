import { appendTo } from "../../kernel/arrays.js";
import type { Random } from "../../kernel/random.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";

/** A walk follows only so many of a variable's constraints, and of a constraint's variables, so that it stays local. */
const FAN_OUT = 8;

/** Which open variables share a constraint. */
export class ConstraintGraph {
  private readonly constraintsOf = new Map<IntVar, IntVar[][]>();

  constructor(store: Store, constraints: readonly (readonly IntVar[])[]) {
    for (const constraint of constraints) {
      const open = constraint.filter((x) => !store.isFixed(x)).map((x) => store.ownerOf(x));
      if (open.length < 2) continue;
      for (const x of open) appendTo(this.constraintsOf, x, open);
    }
  }

  /** Spreads at random from `start`, nearest first, calling `visit` on each variable until it returns false. */
  spread(start: IntVar, random: Random, visit: (x: IntVar) => boolean): void {
    const reached = new Set([start]);
    if (!visit(start)) return;
    for (const x of reached) {
      const constraints = this.constraintsOf.get(x) ?? [];
      const first = random.below(constraints.length);
      for (let c = 0; c < Math.min(FAN_OUT, constraints.length); c++) {
        const members =
          constraints.length > FAN_OUT
            ? random.pick(constraints)
            : constraints[(first + c) % constraints.length];
        for (let m = 0; m < Math.min(FAN_OUT, members.length); m++) {
          const y = members.length > FAN_OUT ? random.pick(members) : members[m];
          if (reached.has(y)) continue;
          reached.add(y);
          if (!visit(y)) return;
        }
      }
    }
  }
}
