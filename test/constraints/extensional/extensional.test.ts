import { describe } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { checkDefinition } from "../../support/harness.js";
import type { Draw } from "../../support/problem.js";

function drawAutomaton(draw: Draw, transition: (states: number) => number | IntSet) {
  const [states, first, letters] = [draw.int(1, 4), draw.int(-1, 1), draw.int(1, 3)];
  return {
    word: draw.intVars(draw.int(0, 5), first - draw.int(0, 1), first + letters - 1),
    size: states * letters,
    parts: [
      states,
      IntSet.range(first, first + letters - 1),
      draw.array(states * letters, () => transition(states)),
      draw.int(1, states),
      draw.set(1, states),
    ],
  };
}

/** Two nodes on each level but the first. */
function drawMdd(draw: Draw, isDeterministic: boolean) {
  const length = draw.int(1, 4);
  const levels = draw.array(2 * length - 1, (i) => 1 + Math.ceil(i / 2));
  const [from, labels, to] = [[] as number[], [] as IntSet[], [] as number[]];
  levels.forEach((level, node) => {
    let unused = IntSet.ALL;
    for (let edges = draw.int(1, 3); edges > 0; edges--) {
      from.push(node + 1);
      labels.push(draw.set(-1, 2).intersect(unused));
      to.push(level === length ? 0 : 2 * level + draw.int(0, 1));
      if (isDeterministic) unused = unused.minus(labels.at(-1)!);
    }
  });
  return { word: draw.intVars(length, -1, 3), size: from.length, parts: [levels, from, labels, to] };
}

checkDefinition("cpg_table_int", (draw) => {
  const arity = draw.int(1, 4);
  return [draw.intVars(arity, -1, 2), draw.array(arity * draw.int(0, 10 * arity), () => draw.int(-1, 3))];
});

checkDefinition("cpg_table_bool", (draw) => {
  const arity = draw.int(1, 6);
  return [draw.boolVars(arity), draw.array(arity * draw.int(0, 3 * arity), () => draw.int(0, 1))];
});

checkDefinition("cpg_regular", (draw) => {
  const { word, parts } = drawAutomaton(draw, (states) => draw.int(0, states));
  return [word, ...parts];
});

checkDefinition("cpg_regular_nfa", (draw) => {
  const { word, parts } = drawAutomaton(draw, (states) => draw.set(1, states));
  return [word, ...parts];
});

checkDefinition("cpg_cost_regular", (draw) => {
  const { word, size, parts } = drawAutomaton(draw, (states) => draw.int(0, states));
  return [word, draw.intVar(-2, 4), ...parts, draw.array(size, () => draw.int(-2, 3))];
});

checkDefinition("cpg_mdd", (draw) => {
  const { word, parts } = drawMdd(draw, draw.random.chance(0.5));
  return [word, ...parts];
});

checkDefinition("cpg_cost_mdd", (draw) => {
  const { word, size, parts } = drawMdd(draw, true);
  return [word, draw.intVar(-2, 4), ...parts, draw.array(size, () => draw.int(-2, 3))];
});

describe("a table with wide columns", () => {
  checkDefinition(
    "cpg_table_int",
    (draw) => {
      const highs = draw.array(draw.int(2, 3), (i) => (i === 0 || draw.random.chance(0.3) ? 11 : 2));
      const rows = draw.array(draw.int(7, 10), (row) =>
        highs.map((high, i) => (i ? draw.int(0, high) : row)),
      );
      return [highs.map((high) => draw.fresh(IntSet.range(0, high))), rows.flat()];
    },
    { strengths: ["bounds"] },
  );
});
