import { describe, expect, it } from "vitest";
import { Transcript } from "../../bench/challenge/driver.js";
import { parseEntry } from "../../bench/challenge/entry.js";
import { plotSolved } from "../../bench/challenge/plot.js";
import { markdownReport } from "../../bench/challenge/report.js";
import { mergeResults, type Results, type Run } from "../../bench/challenge/results.js";
import { withRivals } from "../../bench/challenge/rivals.js";
import { findFault, points, share } from "../../bench/challenge/score.js";
import type { Instance } from "../../bench/challenge/suite.js";
import { runInSlots } from "../../bench/support/slots.js";

const LIMIT = 20;
const instance = (known: Partial<Instance> = {}): Instance => ({
  name: "a",
  files: [],
  isHeldOut: false,
  goal: "MIN",
  ...known,
});
const run = (status: Run["status"], objective?: number, seconds = LIMIT, more: Partial<Run> = {}): Run => ({
  ...{ instance: "a", entry: "us", history: [], statistics: {}, isOverrun: false },
  ...{ status, objective, seconds, ...more },
});

describe("published results", () => {
  const names = ["a", "b", "c"];
  const us = parseEntry("us");
  const results: Results = {
    ...{ date: "", machine: "", timeLimit: LIMIT, entries: [us] },
    instances: names.map((name) => instance({ name, files: [`/suite/${name}/m.mzn`] })),
    runs: [
      run("feasible", 5),
      run("feasible", 5, LIMIT, { instance: "b" }),
      run("solved", undefined, 1, { instance: "c" }),
    ],
  };
  const csv = (...rows: string[]) => ["model,data,status,objective,seconds", ...rows].join("\n");

  it("are scored like another entry", () => {
    const text = csv("a/m.mzn,,SAT,6,20", "b/m.mzn,,OPTIMAL,5,9", "c/m.mzn,,SAT,,3", "d/m.mzn,,UNKNOWN,,20");
    const scored = withRivals(results, text, "r.csv");
    expect(share(scored, scored.instances, us, scored.entries[1])).toBeCloseTo((1 + 0 + 0.75) / 3);
  });

  it("are refused if a row is malformed, or none fits", () => {
    expect(() => withRivals(results, csv("a/m.mzn,,GOOD,6,20"), "r.csv")).toThrow("r.csv: row 1");
    expect(() => withRivals(results, csv("z/m.mzn,,SAT,6,20"), "r.csv")).toThrow("none of the instances");
  });
});

describe("points", () => {
  it.each([
    ["no answers", run("unknown"), run("unknown"), 0, 0],
    ["an answer beats none", run("feasible", 9), run("unknown"), 1, 0],
    ["a proof beats none", run("solved", 5, 19), run("feasible", 5, 1), 1, 0],
    ["the better objective", run("feasible", 6), run("feasible", 7), 1, 0],
    ["equal proofs, on whole seconds", run("solved", 5, 1.9), run("solved", 5, 3.1), 0.75, 0.25],
    ["both under a second", run("solved", 5, 0.1), run("solved", 5, 0.9), 0.5, 0.5],
    ["one under a second", run("solved", 5, 0.9), run("solved", 5, 1), 1, 0],
    ["equal solutions at the limit", run("feasible", 6, 19.9), run("feasible", 6, 21), 0.5, 0.5],
    ["a false proof", run("solved", 6, 1), run("feasible", 9), 0, 1],
    ["a refuted solution", run("feasible", 6, 1, { confirmation: "refuted" }), run("unknown"), 0, 0],
  ])("%s", (_, ours, theirs, ourPoints, theirPoints) => {
    const known = instance({ status: "OPTIMAL", objective: 5 });
    expect([points(known, ours, theirs, LIMIT), points(known, theirs, ours, LIMIT)]).toEqual([
      ourPoints,
      theirPoints,
    ]);
  });

  it("prefers the larger objective when maximising", () => {
    expect(points(instance({ goal: "MAX" }), run("feasible", 7), run("feasible", 6), LIMIT)).toBe(1);
  });
});

describe("findFault", () => {
  it.each([
    ["OPTIMAL", run("feasible", 4), true],
    ["OPTIMAL", run("feasible", 6), false],
    ["OPTIMAL", run("unsatisfiable"), true],
    ["BEST_KNOWN", run("solved", 4), false],
    ["BEST_KNOWN", run("solved", 6), true],
    ["UNSAT", run("feasible", 6), true],
    ["UNSAT", run("unsatisfiable"), false],
    ["UNSAT", run("unknown"), false],
  ] as const)("case %#, against %s 5", (status, answer, isWrong) => {
    expect(findFault(instance({ status, objective: 5 }), answer) !== undefined).toBe(isWrong);
  });
});

describe("results", () => {
  const [us, them] = [parseEntry("us=cpgroups -f -p 2"), parseEntry("<them>")];
  const results: Results = {
    ...{ date: "", machine: "a test", timeLimit: LIMIT, entries: [us, them] },
    instances: [instance(), instance({ name: "b" }), instance({ name: "c", isHeldOut: true })],
    runs: [
      run("solved", 1, 1),
      run("solved", 1, 3, { entry: them.label }),
      run("unknown", undefined, LIMIT, { instance: "b", crash: "exit: 1" }),
      run("unknown", undefined, LIMIT, { instance: "b", entry: them.label }),
      run("feasible", 4, LIMIT, { instance: "c" }),
      run("feasible", 3, LIMIT, { instance: "c", entry: them.label }),
    ],
  };

  it("reads an entry's label, flags and threads", () => {
    expect(us).toEqual({ label: "us", solver: "cpgroups", flags: ["-f", "-p", "2"], threads: 2 });
  });

  it("shares out only the points that were won", () => {
    expect(share(results, results.instances, us, them)).toBe(0.375);
  });

  it("reports the held-out part and crashes apart", () => {
    const report = markdownReport(results);
    expect(report).toMatch(/tuning instances \(2\):[^]*\| us .* 0\.750 \|[^]*held-out instances \(1\)/);
    expect(report).toContain("- CRASH: us on b: exit: 1");
  });

  it("escapes labels in the plot", () => {
    expect(plotSolved(results)).toContain("&#60;them&#62; (1)");
  });

  it("merges, letting later runs stand", () => {
    const merged = mergeResults(results, { ...results, runs: [run("unknown")] });
    expect(share(merged, merged.instances, us, them)).toBe(0);
    expect(() => mergeResults(results, { ...results, timeLimit: 1 })).toThrow("time limits");
  });
});

it("counts only what the driver printed within the limit", () => {
  const transcript = new Transcript(LIMIT);
  const solution = (value: number) =>
    JSON.stringify({ type: "solution", output: { dzn: `x = ${value};\n_objective = ${value};\n` } });
  transcript.add(solution(7), 3);
  transcript.add("chatter", 4);
  transcript.add(solution(6), 21);
  transcript.add('{"type": "status", "status": "OPTIMAL_SOLUTION"}', 21);
  expect(transcript.outcome(21)).toMatchObject({
    status: "feasible",
    objective: 7,
    solution: "x = 7;\n",
    isOverrun: true,
  });
});

it("never uses more slots than there are", async () => {
  const loads: number[] = [];
  let load = 0;
  const tasks = [1, 2, 1, 1, 2].map((slots) => ({
    slots,
    async run() {
      loads.push((load += slots));
      await new Promise(setImmediate);
      load -= slots;
    },
  }));
  await runInSlots(tasks, 2);
  expect([loads.length, Math.max(...loads)]).toEqual([5, 2]);
});
