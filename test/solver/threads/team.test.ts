import { PassThrough } from "node:stream";
import { expect, it } from "vitest";
import { formatSolution } from "../../../src/flatzinc/output.js";
import { readModel } from "../../../src/flatzinc/read/index.js";
import { DEFAULT_OPTIONS } from "../../../src/solver/options.js";
import { runJob } from "../../../src/solver/threads/run-job.js";
import { SolutionPrinter } from "../../../src/cli/solution-printer.js";
import type { Job, Reporter, Thread } from "../../../src/solver/threads/messages.js";
import { SolutionWriter } from "../../../src/solver/threads/solution-pipe.js";
import { Team, type Ending } from "../../../src/solver/threads/team.js";

/** Plays a solver thread, so that a test can choose the order of events. */
class ScriptedThread implements Thread {
  say!: Reporter;
  private pipe!: SolutionWriter;

  start(job: Job, report: Reporter) {
    this.say = report;
    this.pipe = new SolutionWriter(job.pipe!, () => {});
  }
  stop() {}
  find(objective: number) {
    this.pipe.write({ goal: "minimize", objective, strategy: "script", text: `é = ${objective};\n` });
  }
  runOutOfMemory() {
    this.say({ type: "failed", failure: { kind: "memory", message: "out of memory" } });
    this.say({ type: "exited" });
  }
}

function startTeam() {
  const threads = [new ScriptedThread(), new ScriptedThread()];
  const output = new PassThrough();
  const printer = new SolutionPrinter(output, 1, true);
  const seen = { objectives: [] as number[], warnings: [] as string[], endings: [] as Ending[] };
  const team = new Team(threads, {
    isFull: () => false,
    bestObjective: () => printer.best?.objective,
    receive: (solution) => printer.offer(solution) && seen.objectives.push(solution.objective),
    update: () => {},
    warn: (message) => seen.warnings.push(message),
    end: (ending) => seen.endings.push(ending),
  });
  team.start({} as Job);
  return { team, first: threads[0], second: threads[1], seen };
}

it("passes on only strictly better solutions, including those still in the pipes at a stop", () => {
  const { team, first, second, seen } = startTeam();
  [9, 5].forEach((objective) => first.find(objective));
  [7, 5, 4].forEach((objective) => second.find(objective));
  team.end("stopped");
  expect(seen).toMatchObject({ objectives: [9, 5, 4], endings: ["stopped"] });
});

it("waits for the solution that a proof rests on", async () => {
  const { first, second, seen } = startTeam();
  first.find(9);
  first.say({ type: "exhausted", bestKnown: 4 });
  first.say({ type: "exited" });
  expect(seen.endings).toEqual([]);
  second.find(4);
  second.say({ type: "solutions" });
  await expect.poll(() => seen).toMatchObject({ objectives: [9, 4], endings: ["complete"] });
});

it("claims nothing when the finder of the best solution dies with it", () => {
  const { first, second, seen } = startTeam();
  first.find(9);
  second.runOutOfMemory();
  first.say({ type: "exhausted", bestKnown: 4 });
  first.say({ type: "exited" });
  expect(seen).toMatchObject({ objectives: [9], endings: [{ kind: "memory" }] });
});

it("finishes the run after one thread dies", () => {
  const { first, second, seen } = startTeam();
  second.find(4);
  second.runOutOfMemory();
  first.say({ type: "exhausted", bestKnown: 4 });
  expect(seen).toEqual({
    objectives: [4],
    warnings: [expect.stringContaining("out of memory")],
    endings: ["complete"],
  });
});

it("keeps the best solution when every thread dies", () => {
  const { first, second, seen } = startTeam();
  second.find(4);
  first.runOutOfMemory();
  second.runOutOfMemory();
  expect(seen).toMatchObject({ objectives: [4], endings: [{ kind: "memory" }] });
});

it("takes solutions as reports from a thread that has no pipe", () => {
  const { first, seen } = startTeam();
  const model = readModel(Buffer.from("var 4..9: x :: output_var; solve minimize x;"));
  const job = { input: model, options: DEFAULT_OPTIONS, solutionLimit: 1, reportsStatistics: false };
  runJob({ ...job, pipe: undefined, portfolio: undefined }, first.say, {
    read: () => model,
    format: formatSolution,
  });
  expect(seen).toMatchObject({ objectives: [4], endings: ["complete"] });
});
