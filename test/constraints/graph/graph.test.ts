import { describe, expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { Random } from "../../../src/kernel/random.js";
import { checkDefinition, checkProblem } from "../../support/harness.js";
import { call, Draw, propagated, satisfies, type Spec } from "../../support/problem.js";

/** For each constraint: whether it has weights, and how many of its arguments name a node. */
const FORMS: Record<string, [boolean, number]> = {
  cpg_connected: [false, 0],
  cpg_dconnected: [false, 0],
  cpg_dag: [false, 0],
  cpg_reachable: [false, 1],
  cpg_dreachable: [false, 1],
  cpg_tree: [false, 1],
  cpg_dtree: [false, 1],
  cpg_path: [false, 2],
  cpg_dpath: [false, 2],
  cpg_steiner: [true, 0],
  cpg_dsteiner: [true, 1],
  cpg_bounded_path: [true, 2],
  cpg_bounded_dpath: [true, 2],
};

describe.each(Object.entries(FORMS))("%s", (name, [isWeighted, namedNodes]) => {
  checkDefinition(
    name,
    (draw) => {
      const [n, first] = [draw.int(0, isWeighted ? 3 : 4), draw.int(-1, 2)];
      const m = n === 0 ? 0 : draw.int(0, 4);
      const ends = () => draw.array(m, () => first + draw.int(0, n - 1));
      const weighing = isWeighted ? [draw.array(m, () => draw.int(-2, 3)), draw.intVar(-1, 3)] : [];
      const named = draw.intVars(namedNodes, first, first + Math.max(0, n - draw.int(0, 1)));
      return [ends(), ends(), first, draw.boolVars(n), draw.boolVars(m), ...weighing, ...named];
    },
    { cases: 24 },
  );

  it("loses no solution on graphs big enough to learn from", () => {
    let solutionCount = 0;
    for (let seed = 1; seed <= 4 * Number(process.env.CASES ?? 1); seed++) {
      const draw = new Draw(new Random(seed));
      const [n, m] = [6, isWeighted || namedNodes === 2 ? 12 : 8];
      const ends = () => draw.array(m, () => draw.int(1, n));
      const [from, to, weights] = [ends(), ends(), draw.array(m, () => draw.int(seed % 3 ? 0 : -4, 6))];
      const edges = draw.array(m, () => draw.fresh(IntSet.BOOLEAN));
      const certain = draw.array(n, () => draw.random.chance(name === "cpg_dag" ? 0.9 : 0.3));
      const nodes = certain.map((isCertain) => (isCertain ? 1 : draw.fresh(IntSet.BOOLEAN)));
      const totals = IntSet.range(draw.int(-9, 6), draw.int(6, 12));
      const weighing = isWeighted ? [weights, draw.fresh(totals)] : [];
      const named = draw.array(namedNodes, () => draw.fresh(IntSet.of([draw.int(1, n), draw.int(1, n)])));
      const problem = {
        domains: draw.domains,
        calls: [call(name, [from, to, 1, nodes, edges, ...weighing, ...named])],
      };
      // Too many assignments to try all, but the edges settle the total and nearly settle the nodes.
      const expected: number[][] = [];
      for (let mask = 0; mask < 1 << m; mask++) {
        const chosen = draw.array(m, (e) => (mask >> e) & 1);
        const total = weights.reduce((sum, w, e) => sum + w * chosen[e], 0);
        const isTree = isWeighted || namedNodes === 2;
        if (isTree && (chosen.filter(Boolean).length >= n || (isWeighted && !totals.has(total)))) continue;
        const isTouched = (node: number) => chosen.some((c, e) => c && (from[e] === node || to[e] === node));
        const choices = [
          ...certain.flatMap((c, v) => (c ? [] : [isTree && mask > 0 ? [Number(isTouched(v + 1))] : [0, 1]])),
          ...(isWeighted ? [[total]] : []),
          ...named.map((x) => draw.domains[x.index].values()),
        ];
        const all = choices.reduce(
          (rows, values) => rows.flatMap((row) => values.map((v) => [...row, v])),
          [chosen],
        );
        expected.push(...all.filter((values) => satisfies(problem, values)));
      }
      solutionCount += checkProblem(problem, draw.random, expected).length;
    }
    expect(solutionCount).toBeGreaterThan(0);
  }, 300_000);
});

describe("meaning", () => {
  // 1 -> 2 -> 3 -> 1, and 4 -> 3.
  const graph = [[1, 2, 3, 4], [2, 3, 1, 3], 1];
  const all = [1, 1, 1, 1];
  it.each<[string, Spec[], boolean]>([
    [
      "cpg_connected",
      [
        [0, 0, 0, 0],
        [0, 0, 0, 0],
      ],
      false,
    ],
    ["cpg_connected", [all, [1, 0, 0, 1]], false],
    ["cpg_connected", [all, [1, 1, 0, 1]], true],
    ["cpg_dconnected", [all, [1, 1, 0, 1]], false],
    ["cpg_dconnected", [all, all], true],
    ["cpg_dreachable", [all, all, 1], false],
    ["cpg_reachable", [all, all, 1], true],
    ["cpg_reachable", [[1, 1, 1, 0], all, 1], false],
    ["cpg_tree", [all, all, 1], false],
    ["cpg_dtree", [all, [1, 0, 1, 1], 4], true],
    ["cpg_dpath", [all, [1, 0, 1, 1], 4, 2], true],
    ["cpg_dpath", [all, [1, 0, 1, 1], 2, 4], false],
    ["cpg_path", [all, [1, 0, 1, 1], 2, 4], true],
    ["cpg_path", [all, [0, 1, 1, 1], 2, 4], false],
    ["cpg_path", [[0, 1, 0, 0], [0, 0, 0, 0], 2, 2], true],
    ["cpg_dag", [all, all], false],
    [
      "cpg_dag",
      [
        [1, 1, 1, 0],
        [1, 1, 0, 1],
      ],
      true,
    ],
    ["cpg_steiner", [all, [0, 1, 1, 1], [1, 2, 4, 8], 14], true],
    ["cpg_steiner", [all, [0, 1, 1, 1], [1, 2, 4, 8], 15], false],
  ])("%s %j is %s", (name, args, expected) => {
    expect(satisfies({ domains: [], calls: [call(name, [...graph, ...args])] }, [])).toBe(expected);
  });

  it("rejects malformed graphs", () => {
    const complaint = (args: Spec[]) => call("cpg_steiner", args).definition.validate!(args as never);
    expect(complaint([[1], [3], 1, [1, 1], [1], [5], 5])).toMatch(/3, which is not a node/);
    expect(complaint([[1], [], 1, [1, 1], [1], [5], 5])).toMatch(/one start and one end/);
    expect(complaint([[1], [2], 1, [1, 1], [1], [], 5])).toMatch(/one weight/);
  });
});

describe("strength", () => {
  /** Propagates with the given nodes selected. Shows nodes and edges as 0, 1 or ?, and the bounds of the total. */
  function pruned(
    name: string,
    from: number[],
    to: number[],
    selected: number[],
    rest: (total: Spec) => Spec[],
    limit = 99,
  ) {
    const draw = new Draw(new Random(1));
    const n = Math.max(...from, ...to);
    const nodes = draw.array(n, (v) => draw.fresh(IntSet.range(Number(selected.includes(v + 1)), 1)));
    const edges = from.map(() => draw.fresh(IntSet.BOOLEAN));
    const args = [from, to, 1, nodes, edges, ...rest(draw.fresh(IntSet.range(0, limit)))];
    const domains = propagated({ domains: draw.domains, calls: [call(name, args)] })!;
    const shown = domains.map((domain) => (domain.size > 1 ? "?" : domain.min)).join("");
    return { nodes: shown.slice(0, n), edges: shown.slice(n, n + from.length), total: domains.at(-1)!.edges };
  }

  it("selects cut nodes and bridges, and drops what is cut off", () => {
    // A square 1-2-4-3, then 4-5-6; 7-8 lies apart.
    const found = pruned("cpg_connected", [1, 1, 2, 3, 4, 5, 7], [2, 3, 4, 4, 5, 6, 8], [1, 6], () => []);
    expect(found).toMatchObject({ nodes: "1??11100", edges: "????110" });
  });

  it("drops an arc back to a dominator from a tree", () => {
    const found = pruned("cpg_dtree", [1, 2, 2, 3, 4, 5], [2, 3, 4, 5, 5, 2], [], () => [1]);
    expect(found.edges).toBe("?????0");
  });

  it("bounds a path by the shortest, and drops detours that are too long", () => {
    const weights = [2, 2, 3, 3, 4, 4];
    const found = pruned(
      "cpg_bounded_dpath",
      [1, 2, 1, 3, 1, 4],
      [2, 5, 3, 5, 4, 5],
      [],
      (k) => [weights, k, 1, 5],
      7,
    );
    expect(found).toMatchObject({ edges: "????00" });
    expect(found.total[0]).toBe(4);
  });

  it("bounds a spanning tree by the lightest and the heaviest", () => {
    const weights = [1, 9, 2, 7, 8, 6];
    const found = pruned("cpg_steiner", [1, 2, 3, 4, 1, 2], [2, 3, 4, 1, 3, 4], [1, 2, 3, 4], (k) => [
      weights,
      k,
    ]);
    expect(found.total).toEqual([9, 24]);
  });
});
