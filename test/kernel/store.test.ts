import { describe, expect, it } from "vitest";
import { Engine } from "../../src/kernel/engine.js";
import { NO_FACTS } from "../../src/kernel/explanation.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { FALSE, type IntVar, type Lit, minus, not, TRUE } from "../../src/kernel/types.js";

const SHAPES = {
  small: IntSet.range(-4, 6),
  "small with holes": IntSet.of([-7, -3, -2, 0, 4, 5, 9]),
  sparse: IntSet.of([-1e12, -5, 0, 1, 77, 1e9, 1e12]),
  wide: IntSet.range(-1e12, 1e12),
  "wide with gaps": IntSet.ofRanges([
    [-1e12, -1e6],
    [-3, 3],
    [1e6, 1e12],
  ]),
};
const NEAR = [-1e12, -1e6, -5, -2, 0, 2, 5, 77, 1e6, 1e12];

describe.each(Object.entries(SHAPES))("a %s domain", (_, initial) => {
  it("agrees with a plain set, as do its view and its literals, through changes and backtracking", () => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const engine = new Engine();
      const store = engine.store;
      const x = store.newIntIn(initial);
      const view = store.plus(minus(x), 3);
      const literals: [Lit, IntSet][] = [];
      const saved: IntSet[] = [];
      let domain = initial;
      const backtrack = (level: number) => {
        engine.backtrack(level);
        domain = saved.splice(level)[0];
      };
      for (let step = 0; step < 40; step++) {
        const v = random.pick(NEAR) + random.between(-2, 2);
        const w = v + random.pick([0, 2, 9, 1e6]);
        if (random.chance(0.4)) literals.push([store.le(x, v), IntSet.range(-Infinity, v)]);
        if (random.chance(0.4) && domain.has(v) && domain.size > 1)
          literals.push([store.eq(view, 3 - v), IntSet.range(v, v)]);
        if (step > 1 || random.chance(0.5)) {
          saved.push(domain);
          engine.openLevel();
        }
        const [literal, meaning] = literals.length > 0 ? random.pick(literals) : [TRUE, IntSet.ALL];
        const [change, allowed] = random.pick<[() => boolean, IntSet]>([
          [() => store.setUb(x, v, NO_FACTS), IntSet.range(-Infinity, v)],
          [() => store.setUb(view, 3 - v, NO_FACTS), IntSet.range(v, Infinity)],
          [() => store.remove(view, 3 - v, NO_FACTS), IntSet.range(v, v).complement()],
          [() => store.removeRange(x, v, w, NO_FACTS), IntSet.range(v, w).complement()],
          [() => store.setUb(x, v, NO_FACTS) && store.setLb(x, v, NO_FACTS), IntSet.range(v, v)],
          [() => store.setTrue(literal, NO_FACTS), meaning],
          [() => store.setFalse(literal, NO_FACTS), meaning.complement()],
        ]);
        domain = domain.intersect(allowed);
        expect(change()).toBe(!domain.isEmpty);
        if (domain.isEmpty && engine.level === 0) break;
        if (domain.isEmpty || (engine.level > 0 && random.chance(0.2))) backtrack(random.below(engine.level));

        expect(store.domain(x).edges).toEqual(domain.edges);
        expect(store.domain(view).edges).toEqual(domain.negate().shift(3).edges);
        expect([store.size(x), store.has(x, v)]).toEqual([domain.size, domain.has(v)]);
        expect(store.next(x, v)).toBe(domain.intersect(IntSet.range(v + 1, Infinity)).min);
        for (const [other, set] of literals) {
          if (store.isTrue(other)) expect(domain.minus(set).isEmpty).toBe(true);
          else if (store.isFalse(other)) expect(domain.intersect(set).isEmpty).toBe(true);
          else expect(domain.size > 1 && set.min <= domain.max && set.max >= domain.min).toBe(true);
        }
      }
    }
  });
});

it("makes one event of a bound that jumps far, and of a wide gap", () => {
  const engine = new Engine();
  const x = engine.store.newInt(0, 1e15);
  engine.decide(x, 1e12);
  engine.store.removeRange(x, 10, 1e11, NO_FACTS);
  expect(engine.store.trail.size).toBe(2);
});

it("reads past bounds without rewinding", () => {
  const engine = new Engine();
  const x = engine.store.newInt(0, 100);
  for (const bound of [80, 50, 20]) engine.decide(x, bound);
  expect([0, 1, 2, 3].map((event) => engine.store.boundBefore(x, event))).toEqual([100, 80, 50, 20]);
});

it("keeps -0 out of the bounds", () => {
  const { store } = new Engine();
  const x = store.newInt(-3, 3);
  store.setUb(x, -0, NO_FACTS);
  store.setLb(x, 0, NO_FACTS);
  expect([store.lb(x), store.ub(x), store.lb(minus(x)), store.ub(minus(x))]).toEqual([0, 0, 0, 0]);
});

it("gives a Boolean itself as its literals, and constants for what the root decides", () => {
  const { store } = new Engine();
  const b = store.newBool();
  expect([
    store.eq(store.asInt(b), 1),
    store.le(store.asInt(not(b)), 0),
    store.eq(store.asInt(b), 2),
  ]).toEqual([b, b, FALSE]);
  const x = store.newInt(1, 5);
  expect([store.le(x, 5), store.le(x, 0)]).toEqual([TRUE, FALSE]);
});

it("reuses the handles of atoms that nothing mentions any more", () => {
  const { store } = new Engine();
  const x = store.newInt(0, 1e9);
  const pinned = store.le(x, 5);
  for (let round = 0; round < 10; round++) {
    for (let i = 0; i < 100; i++) store.transientLe(x, 1000 * round + i);
    store.releaseAtoms(new Uint8Array(store.handleCount));
  }
  expect(store.handleCount).toBeLessThan(220);
  store.setUb(x, 3, NO_FACTS);
  expect(store.isTrue(pinned)).toBe(true);
});

it("refuses a fact that does not hold, and a range that would not be exact", () => {
  const engine = new Engine();
  const x: IntVar = engine.store.newInt(0, 9);
  expect(() => engine.why.begin().atMost(x, 8)).toThrow("did not hold");
  expect(() => engine.store.newInt(0, 2 ** 53)).toThrow("2^52");
});
