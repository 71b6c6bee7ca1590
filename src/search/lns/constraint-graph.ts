import type { Random } from "../../kernel/random.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, slotOf } from "../../kernel/types.js";
import { PARAMETERS } from "../parameters.js";

/** Which open variables share a constraint. */
export class ConstraintGraph {
  private readonly members: IntVar[][] = [];
  /** The constraints of the variable in slot `s` are `constraints[starts[s] .. starts[s + 1])`. */
  private readonly starts: Int32Array;
  private readonly constraints: Int32Array;
  /** The last walk that reached each variable, and each constraint. */
  private readonly variableSeen: Int32Array;
  private readonly constraintSeen: Int32Array;
  private walks = 0;

  constructor(store: Store, constraints: readonly (readonly IntVar[])[]) {
    const slots = slotOf(store.handleCount);
    const starts = (this.starts = new Int32Array(slots + 1));
    for (const constraint of constraints) {
      const open = constraint.filter((x) => !store.isFixed(x)).map((x) => store.ownerOf(x));
      if (open.every((x) => x === open[0])) continue;
      this.members.push(open);
      for (const x of open) starts[slotOf(x)]++;
    }
    for (let slot = 0; slot < slots; slot++) starts[slot + 1] += starts[slot];
    this.constraints = new Int32Array(starts[slots]);
    this.members.forEach((open, c) => open.forEach((x) => (this.constraints[--starts[slotOf(x)]] = c)));
    this.variableSeen = new Int32Array(slots);
    this.constraintSeen = new Int32Array(this.members.length);
  }

  /**
   * Spreads at random from `start`, nearest first, calling `visit` on each variable until it returns false.
   * A constraint on many variables says little of which are related, so the walk seldom crosses one.
   */
  spread(start: IntVar, random: Random, visit: (x: IntVar) => boolean): void {
    const { fanOut, largeConstraint } = PARAMETERS.neighbourhoods;
    const { starts, variableSeen, constraintSeen } = this;
    const walk = ++this.walks;
    const reached = [start];
    variableSeen[slotOf(start)] = walk;
    if (!visit(start)) return;
    for (const x of reached) {
      const first = starts[slotOf(x)];
      const degree = starts[slotOf(x) + 1] - first;
      const turn = random.below(degree);
      for (let i = 0; i < Math.min(fanOut, degree); i++) {
        const c = this.constraints[first + (degree > fanOut ? random.below(degree) : (turn + i) % degree)];
        if (constraintSeen[c] === walk) continue;
        constraintSeen[c] = walk;
        const members = this.members[c];
        const size = members.length;
        if (size > largeConstraint && !random.chance(largeConstraint / size)) continue;
        const offset = random.below(size);
        for (let m = 0; m < Math.min(largeConstraint, size); m++) {
          const y = members[size > FEW_MEMBERS ? random.below(size) : (offset + m) % size];
          if (variableSeen[slotOf(y)] === walk) continue;
          variableSeen[slotOf(y)] = walk;
          reached.push(y);
          if (!visit(y)) return;
        }
      }
    }
  }
}

/** The members of a constraint with no more than this are all visited. Those of any other are sampled. */
const FEW_MEMBERS = 8;
