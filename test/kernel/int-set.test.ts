import { expect, it } from "vitest";
import { IntSet } from "../../src/kernel/int-set.js";
import { ceilDiv, floorDiv, linearExcess } from "../../src/kernel/integers.js";
import { Random } from "../../src/kernel/random.js";

it("has the algebra of sets", () => {
  const random = new Random(1);
  const universe = IntSet.range(-6, 6).values();
  for (let i = 0; i < 200; i++) {
    const [a, b] = [0, 1].map(() => universe.filter(() => random.chance(0.5)));
    const [setA, setB] = [IntSet.of(random.shuffle([...a, ...a])), IntSet.of(b)];
    expect(setA.union(setB).values()).toEqual(universe.filter((v) => a.includes(v) || b.includes(v)));
    expect(setA.intersect(setB).values()).toEqual(a.filter((v) => b.includes(v)));
    expect(setA.minus(setB).values()).toEqual(a.filter((v) => !b.includes(v)));
    expect(universe.filter((v) => setA.has(v))).toEqual(a);
    expect(setA.negate().shift(2).values()).toEqual(a.map((v) => 2 - v).reverse());
    expect(setA.size).toBe(a.length);
  }
});

it("divides towards the right side, and never gives -0", () => {
  expect([floorDiv(-7, 2), ceilDiv(-7, 2), ceilDiv(-1, 2), floorDiv(0, -3)]).toEqual([-4, -3, 0, 0]);
});

it("sums exactly past 2^53", () => {
  expect(linearExcess([2 ** 40 + 1, -(2 ** 40)], [2 ** 40 - 1, 2 ** 40], 0)).toBe(-1);
});
