import { describe, expect, it } from "vitest";
import { indices } from "../../src/kernel/arrays.js";
import { ClauseField } from "../../src/kernel/clauses.js";
import { Engine } from "../../src/kernel/engine.js";
import { asVariable, type Lit, not } from "../../src/kernel/types.js";
import { Activities } from "../../src/learning/activities.js";
import { Nogoods } from "../../src/learning/nogoods.js";
import { LEARNING_PARAMETERS } from "../../src/learning/parameters.js";
import { Vivifier } from "../../src/learning/vivifier.js";

/** A store with a nogood of each glue, each over literals of its own. */
function storeOf(glues: number[]) {
  const engine = new Engine();
  const nogoods = new Nogoods(engine);
  const literals = glues.map(() => indices(3).map(() => engine.store.newBool()));
  const clauses = glues.map((glue, i) => nogoods.add(literals[i], 3, glue));
  const survivors = () =>
    indices(glues.length).filter((i) => literals[i].some((l) => engine.clauses.watches.length(l) > 0));
  return { engine, nogoods, literals, clauses, survivors };
}

describe("reducing the nogoods", () => {
  it.each([2, 5, 20])("keeps the newer half of those that tie at glue %i", (glue) => {
    const { nogoods, survivors } = storeOf(new Array(8).fill(glue));
    nogoods.reduce();
    expect(survivors()).toEqual([4, 5, 6, 7]);
  });

  it("keeps those of least glue, and then the most used", () => {
    const { nogoods, clauses, survivors } = storeOf([2, 20, 20, 5, 20, 20, 20, 20]);
    for (const i of [1, 4]) nogoods.noteUse(clauses[i]);
    nogoods.reduce();
    expect(survivors()).toEqual([0, 1, 3, 4]);
  });

  it("leaves room for busy nogoods when most have little glue", () => {
    const { nogoods, clauses, survivors } = storeOf([20, 2, 2, 2, 2, 2, 2, 2]);
    for (let use = 0; use < 1000; use++) nogoods.noteUse(clauses[0]);
    nogoods.reduce();
    expect(survivors()).toEqual([0, 5, 6, 7]);
  });

  it("keeps one that is the reason for an event", () => {
    const { engine, nogoods, literals, survivors } = storeOf([20, 20, 20, 20]);
    for (const literal of literals[0].slice(0, 2)) {
      engine.decide(asVariable(literal), 0);
      engine.propagateFully();
    }
    nogoods.reduce();
    expect(survivors()).toEqual([0, 2, 3]);
    expect(engine.clauses.arena[engine.store.trail.payload[2] + ClauseField.Literals]).toBe(literals[0][2]);
  });

  it.each([true, false])("keeps many only while search backjumps (%s)", (isBackjump) => {
    const { engine, nogoods, literals } = storeOf([3]);
    const { firstLimit, leastLimit } = LEARNING_PARAMETERS;
    for (let conflict = 0; conflict < 3 * firstLimit; conflict++) {
      engine.openLevel();
      nogoods.learn({ literals: Int32Array.from(literals[0]), size: 3, glue: 3 }, isBackjump);
      engine.backtrack(0);
      if (nogoods.isFull) nogoods.reduce();
    }
    if (isBackjump) expect(nogoods.count).toBeGreaterThan(firstLimit / 2);
    else expect(nogoods.count).toBeLessThanOrEqual(leastLimit);
  });
});

describe("vivifying a nogood", () => {
  /** The stored clauses after the nogood 0 ∨ 1 ∨ 2 ∨ 3 ∨ 4 is vivified under these binary clauses. */
  function vivified(binaries: (b: Lit[]) => [Lit, Lit][]) {
    const engine = new Engine();
    const nogoods = new Nogoods(engine);
    const b = indices(6).map(() => engine.store.newBool());
    for (const [first, second] of binaries(b)) engine.clauses.addBinary(first, second);
    nogoods.add(b, 5, 4);
    engine.propagateFully();
    const isSettled = new Vivifier(engine, nogoods, new Activities()).vivify(0);
    expect(nogoods.unvivified()).toEqual([]);
    nogoods.collect(false);
    const stored = indices(nogoods.count).map((tag) =>
      nogoods.takeForVivifying(tag).map((l) => b.indexOf(l)),
    );
    return {
      stored: stored.map((clause) => clause.sort()),
      facts: indices(6).filter((i) => engine.store.isTrue(b[i])),
      isSettled,
    };
  }

  it("drops a literal that is false whenever the others are", () => {
    expect(vivified((b) => [[b[0], not(b[2])]]).stored).toEqual([[0, 1, 3, 4]]);
  });

  it("keeps a nogood of which every literal is needed", () => {
    expect(vivified(() => [])).toEqual({ stored: [[0, 1, 2, 3, 4]], facts: [], isSettled: true });
  });

  it("turns a literal that cannot be false into a fact", () => {
    const result = vivified((b) => [
      [b[1], b[5]],
      [b[1], not(b[5])],
    ]);
    expect(result).toEqual({ stored: [], facts: [1], isSettled: false });
  });
});
