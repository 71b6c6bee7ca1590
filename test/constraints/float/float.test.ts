import { describe, expect, it } from "vitest";
import { cellOf, CONTINUOUS, intervalOf, LAST_CELL } from "../../../src/constraints/float/cells.js";
import { DIVIDE, POWER, powerOf, TIMES, UNARY_FUNCTIONS } from "../../../src/constraints/float/functions.js";
import { realCall, realSum } from "../../../src/constraints/float/index.js";
import { intersection, type Interval } from "../../../src/constraints/float/intervals.js";
import { mayHold } from "../../../src/constraints/float/real-call.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition } from "../../support/harness.js";

const POWERS = [-3, -2, -0.5, 0, 0.5, 2, 2.5, 3].map(powerOf);

it("puts each real in one cell, in order and symmetrically", () => {
  const random = new Random(1);
  const powers = Array.from({ length: 330 }, (_, i) => 2 ** (i - 160));
  const near = powers.flatMap((x) => [
    x * (1 - 2 ** -53),
    x,
    x * (1 + 2 ** -52),
    x * (1.01 + random.fraction() / 2),
  ]);
  const values = [0, Number.MIN_VALUE, ...near, Number.MAX_VALUE];
  values.forEach((value, i) => {
    const cell = cellOf(value);
    const [low, high] = intervalOf(cell, cell, CONTINUOUS);
    expect(cell % 2 === 0 ? low === value && high === value : low < value && value < high, `${value}`).toBe(
      true,
    );
    expect(cellOf(-value) + cell).toBe(0);
    expect(cell).toBeGreaterThanOrEqual(cellOf(values[i - 1] ?? 0));
  });
  expect(cellOf(Infinity)).toBe(LAST_CELL);
});

describe.each([...UNARY_FUNCTIONS, ...POWERS, TIMES, DIVIDE, POWER])("$name", (f) => {
  const random = new Random(2);
  const drawEnd = () =>
    random.pick([0, 1, -1, Math.PI / 2, random.between(-4, 4), 8 * random.fraction() - 4]);
  const drawRange = () => [drawEnd(), drawEnd()].sort((a, b) => a - b) as unknown as Interval;
  const within = ([low, high]: Interval) =>
    random.pick([low, high, Math.min(high, low + random.fraction() * (high - low))]);

  it("has an image that holds its values, also on ranges with no end", () => {
    const opened = ([low, high]: Interval): Interval => [
      random.chance(0.2) ? -Infinity : low,
      random.chance(0.2) ? Infinity : high,
    ];
    const missed = [];
    for (let trial = 0; trial < 1000; trial++) {
      const ranges = [drawRange(), drawRange()];
      const [x, y] = ranges.map(within);
      const value = f.evaluate(x, y);
      if (Number.isFinite(value) && !mayHold(f, [...ranges.map(opened), [value, value]])) missed.push([x, y]);
    }
    expect(missed).toEqual([]);
  });

  it("has the slope and the curvature that it claims", () => {
    const wrong = [];
    for (let trial = 0; trial < 1000; trial++) {
      const range = intersection(drawRange(), f.domain);
      const [a, b, y] = [within(range), within(range), 2];
      const [slope] = f.slopes(a, y);
      const quotient = (f.evaluate(a + 1e-7, y) - f.evaluate(a - 1e-7, y)) / 2e-7;
      const aboveTangent = f.evaluate(b, y) - f.evaluate(a, y) - slope * (b - a);
      if (!(range[0] < range[1] && Math.abs(slope) < 100 && Number.isFinite(aboveTangent))) continue;
      if (Math.abs(quotient - slope) > 1e-3 || f.curvature(range) * aboveTangent < -1e-9) wrong.push([a, b]);
    }
    expect(wrong).toEqual([]);
  });
});

describe("in the harness", () => {
  const ONE = cellOf(1);
  const cases = 12;
  // The cells next to 1 are 2^-43 wide, so only so heavy a weight tells them apart.
  const heavy = 2 ** 42;
  checkDefinition(
    realSum([heavy, -heavy, 0.7], [CONTINUOUS, CONTINUOUS, 1], -0.5, 1.5),
    (draw) => [[draw.intVar(ONE, ONE + 6), draw.intVar(ONE, ONE + 6), draw.intVar(-3, 3)]],
    { cases },
  );
  checkDefinition(
    realCall(TIMES, [0.5, CONTINUOUS, CONTINUOUS]),
    (draw) => [[draw.intVar(0, 3), draw.intVar(ONE - 3, ONE + 3), draw.intVar(ONE - 3, ONE + 3)]],
    { cases },
  );
  checkDefinition(realCall(DIVIDE, [0.1, 0.5, 0.2]), (draw) => [draw.array(3, () => draw.intVar(-3, 3))], {
    cases,
  });
});
