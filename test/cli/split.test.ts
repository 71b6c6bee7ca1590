import { execa } from "execa";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { type Manifest, sha256, SplitFolder } from "../../src/cli/split/folder.js";
import { asRanges } from "../../src/cli/split/job-script.js";
import { DEFAULT_OPTIONS } from "../../src/solver/options.js";
import { file, folder, fznCpg } from "../support/command.js";
import { digits, endless, pair } from "./models.js";

const solution = (x: number, y: number) => `x = ${x};\ny = ${y};\n----------\n`;
const NOTHING = { restsOn: [], isUnbounded: false, warnings: [], seconds: 0 };

/** A split in two at its first variable, made here so that a test knows what each part holds. */
function splitByHand(name: string, model: string, goal: Manifest["goal"], value = 1) {
  const split = SplitFolder.create(join(folder, name));
  split.write("model.fzn", model);
  split.writeManifest({
    ...{ hashes: { "model.fzn": sha256(model) }, goal, all: false, options: DEFAULT_OPTIONS, threads: 1 },
    ...{ parts: 2, cubes: [[[0, "<=", value]], [[0, ">", value]]], search: NOTHING },
  });
  return split;
}

it.runIf(process.platform !== "win32")(
  "lists each solution once, through the job script, in any folder",
  async () => {
    const name = `-it's "$(exit 9)" \`a\` %j\\\n*`;
    const run = (part: number) =>
      execa("sh", [join(folder, name, "job.sh")], { env: { SLURM_ARRAY_TASK_ID: `${part}` } });
    await fznCpg(["-a", "-t", "1", "--split", "2", "--", name, file("digits.fzn", digits(3))]);
    await run(1);
    // As if it had been killed just before it finished, and requeued.
    rmSync(join(folder, name, "finished", "1.json"));
    await run(1);
    await run(2);
    const solutions = (await fznCpg(["--join", "--", name])).stdout.split("----------\n");
    expect(solutions.pop()).toBe("==========\n");
    expect([solutions.length, new Set(solutions).size]).toEqual([1000, 1000]);
    expect(readdirSync(join(folder, name, "solutions"))).toHaveLength(3);
  },
);

it("claims an optimum only when every part has finished, and shares the best objective", async () => {
  const split = splitByHand("best", pair("maximize x"), "maximize");
  await fznCpg(["--part", "2", "best"]);
  expect(await fznCpg(["--join", "best"])).toMatchObject({
    stdout: solution(2, 3),
    stderr: "Parts not finished: 1\n",
  });
  await fznCpg(["--part", "1", "best"]);
  expect((await fznCpg(["--join", "-i", "best"])).stdout).toBe(`${solution(2, 3)}==========\n`);
  // Both proofs rest on that solution.
  rmSync(split.pathOf(split.solutionFiles()[0].name));
  expect([split.readFinish(1), split.readFinish(2)]).toEqual([undefined, undefined]);
});

it.runIf(process.platform !== "win32")(
  "ends a running part when another writes a solution that leaves it nothing",
  async () => {
    const split = splitByHand("shared", endless(), "minimize", 1);
    const run = fznCpg(["--part", "1", "shared"]);
    await expect
      .poll(() => split.solutionFiles(), { timeout: 60_000 })
      .toMatchObject([{ part: 1, objective: 1 }]);
    // Parts take each other's word, and only the join checks it.
    const { name } = split.writeSolutions(2, 0, [new Array(61).fill(0).join()]);
    expect(await run).toMatchObject({ exitCode: 0 });
    expect(split.readFinish(1)?.restsOn).toEqual([name]);
    expect(await fznCpg(["--join", "shared"])).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining(`${name} holds a wrong solution`),
      exitCode: 1,
    });
  },
);

it("does not search once a satisfaction problem is solved", async () => {
  splitByHand("solved", endless(true).replace("minimize slack", "satisfy"), "satisfy").writeSolutions(2, 0, [
    "0",
  ]);
  expect(await fznCpg(["--part", "1", "solved"])).toMatchObject({
    stderr: expect.stringContaining("there is a solution"),
    exitCode: 0,
  });
});

describe("a folder", () => {
  const [own, other] = ["own", "other"].map((name) => splitByHand(name, pair(), "satisfy"));
  const { manifest } = SplitFolder.open(own.path);
  mkdirSync(own.pathOf("finished"));
  const record = own.pathOf("finished/1.json");
  const edit = (path: string, from: string, to: string) =>
    writeFileSync(path, readFileSync(path, "utf8").replace(from, to));

  it.each([
    [
      "another split of it",
      () => (other.writeFinish(1, NOTHING), cpSync(other.pathOf("finished/1.json"), record)),
    ],
    [
      "was written as finished/2.json",
      () => (own.writeFinish(2, NOTHING), cpSync(own.pathOf("finished/2.json"), record)),
    ],
    ["is damaged", () => edit(record, "false", "true")],
    ["is damaged", () => writeFileSync(record, '{"format"')],
    ["has format version 2", () => edit(record, '"version":1', '"version":2')],
  ])("refuses a record by name: %s", (reason, spoil) => {
    own.writeFinish(1, NOTHING);
    spoil();
    expect(() => own.readFinish(1)).toThrow(new RegExp(`finished.1\\.json .*${reason}`));
  });

  it("refuses another model, and is never split into twice", () => {
    own.write("model.fzn", pair("maximize x"));
    expect(() => own.readModelFile("model.fzn", manifest)).toThrow(
      /model\.fzn is damaged, or is another model/,
    );
    expect(() => SplitFolder.create(own.path)).toThrow(/not empty/);
  });
});

it("names parts as sbatch takes them", () => {
  expect(asRanges([1, 2, 3, 7, 9, 10])).toBe("1-3,7,9-10");
});
