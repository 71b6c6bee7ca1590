import type { Store } from "../kernel/store.js";
import { asVariable, type IntVar, type Lit, minus, NONE, trueValueOf } from "../kernel/types.js";

/** The branch `x <= bound`, where `x` is neither a view nor an atom, so that it outlives any nogood. */
export class Decision {
  x = NONE as IntVar;
  bound = NaN;

  constructor(private readonly store: Store) {}

  atMost(x: IntVar, bound: number): true {
    const store = this.store;
    const s = store.baseOf(x);
    const isAtom = store.isAtom(s);
    this.x = isAtom ? store.subjectOf(minus(s)) : s;
    this.bound = isAtom ? store.atomBound(minus(s)) : bound - store.offsetOf(x);
    return true;
  }

  atLeast(x: IntVar, bound: number): true {
    return this.atMost(minus(x), 0 - bound);
  }

  isTrue(literal: Lit): true {
    return this.atLeast(asVariable(literal), trueValueOf(literal));
  }

  /** `x = value`, where `x` is open and has that value. */
  equal(x: IntVar, value: number): true {
    if (value === this.store.lb(x)) return this.atMost(x, value);
    return value === this.store.ub(x) ? this.atLeast(x, value) : this.isTrue(this.store.eq(x, value));
  }

  /** A step that brings the open variable `x` closer to `value`, without making a literal. */
  towards(x: IntVar, value: number): true {
    const store = this.store;
    if (value >= store.ub(x)) return this.atLeast(x, store.ub(x));
    if (value <= store.lb(x)) return this.atMost(x, store.lb(x));
    const literal = store.existingEq(store.baseOf(x), value - store.offsetOf(x)) as Lit;
    return store.isOpen(literal) ? this.isTrue(literal) : this.atMost(x, value);
  }

  /** Takes the other branch. */
  negate(): true {
    this.x = minus(this.x);
    this.bound = -1 - this.bound;
    return true;
  }
}

export interface Brancher {
  /** Sets `decision` to a branch that is still open. False when its variables are all fixed. */
  choose(decision: Decision): boolean;
}

/** Each brancher in turn, until it has nothing left to decide. */
export class Sequence implements Brancher {
  constructor(private readonly branchers: readonly Brancher[]) {}

  choose(decision: Decision): boolean {
    for (let i = 0; i < this.branchers.length; i++) if (this.branchers[i].choose(decision)) return true;
    return false;
  }
}
