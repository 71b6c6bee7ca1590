import { describe, expect, it } from "vitest";
import { indices } from "../../src/kernel/arrays.js";
import { Engine } from "../../src/kernel/engine.js";
import { Random } from "../../src/kernel/random.js";
import { type IntVar, not } from "../../src/kernel/types.js";
import { Activities } from "../../src/learning/activities.js";
import { Search } from "../../src/search/search.js";

describe("activities", () => {
  it("come off the heap best first, also after rescaling", () => {
    const [activities, random] = [new Activities(), new Random(1)];
    const keys = indices(600).map((i) => 2 * i);
    for (const key of keys) activities.insert(key);
    for (let conflict = 0; conflict < 6000; conflict++) {
      activities.bump(random.pick(keys));
      activities.age();
    }
    const scores = [];
    for (; !activities.isEmpty; activities.pop()) scores.push(activities.scoreOf(activities.top));
    expect(scores).toEqual(keys.map((key) => activities.scoreOf(key)).sort((a, b) => b - a));
    expect(scores[0]).toBeLessThan(1e101);
  });
});

describe("conflict analysis", () => {
  /** Makes each decision false in turn, and analyses the conflict that the last one leads to. */
  function nogoodAfter(clauses: number[][], decisions: number[], minimises = true) {
    const engine = new Engine();
    const booleans = indices(8).map(() => engine.store.newBool());
    const literalOf = (n: number) => (n > 0 ? booleans[n] : not(booleans[-n]));
    for (const clause of clauses.map((numbers) => numbers.map(literalOf))) {
      if (clause.length === 2) engine.clauses.addBinary(clause[0], clause[1]);
      else engine.clauses.add(clause, clause.length, -1);
    }
    const outcomes = decisions.map(
      (n) => engine.decide(booleans[n] as number as IntVar, 0) && engine.propagateFully(),
    );
    expect(outcomes.indexOf(false)).toBe(decisions.length - 1);
    const { analyser } = new Search(engine, true);
    analyser.minimises = minimises;
    expect(analyser.analyse()).toBe(true);
    const numbers = [...analyser.literals.subarray(0, analyser.size)].map((l) =>
      booleans.indexOf(l as never),
    );
    return { first: numbers[0], rest: numbers.slice(1).sort(), level: analyser.backjumpLevel };
  }

  // Deciding 1 falsifies 2. Deciding 4 falsifies 5, which with 1 and 2 leaves 6 no value. 3 plays no part.
  const clauses = [
    [1, -2],
    [4, -5],
    [5, 1, 6],
    [5, 2, -6],
  ];

  it("stops at the first unique implication point, and jumps over levels that play no part", () => {
    expect(nogoodAfter(clauses, [1, 3, 4], false)).toEqual({ first: 5, rest: [1, 2], level: 1 });
  });

  it("drops a literal that the others imply", () => {
    expect(nogoodAfter(clauses, [1, 3, 4])).toEqual({ first: 5, rest: [1], level: 1 });
  });
});
