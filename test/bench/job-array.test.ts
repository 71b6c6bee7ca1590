// `npm run challenge -- submit`, with a stand-in for `sbatch` that only notes its arguments.
import { execa } from "execa";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../bench/support/build.js";
import { hasDriver } from "../support/driver.js";

const folder = mkdtempSync(join(tmpdir(), "cpgroups's $array "));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function write(name: string, text: string) {
  mkdirSync(join(folder, name, ".."), { recursive: true });
  writeFileSync(join(folder, name), text, { mode: 0o755 });
}

function challenge(...args: string[]) {
  const env = { PATH: join(folder, "bin") + delimiter + process.env.PATH, INIT_CWD: folder };
  const main = join(PACKAGE_ROOT, "bench", "challenge", "main.ts");
  return execa("tsx", [main, ...args], { cwd: folder, env, preferLocal: true, localDir: PACKAGE_ROOT });
}

it.runIf(hasDriver && process.platform !== "win32")(
  "submits a task for each run, and reports from those that have finished",
  async () => {
    write("bin/sbatch", `#!/bin/sh\nprintf '%s\\n' "$@"\n`);
    write("suite/least/least.mzn", "var 17..90: x; constraint x mod 7 = 0; solve minimize x;");
    write("suite/most/most.mzn", "var 17..90: x; constraint x mod 7 = 0; solve maximize x;");
    const { stdout } = await challenge("submit", "suite", "runs", "--no-confirm", "--sbatch=--exclusive");
    const [flag, script] = stdout.split("\n");
    expect(flag).toBe("--exclusive");
    expect(readFileSync(script, "utf8")).toContain("#SBATCH --array=1-2\n");

    const runTask = (task: number) => execa(script, { env: { SLURM_ARRAY_TASK_ID: String(task) } });
    await runTask(2);
    const partial = await challenge("report", "runs");
    expect(partial.stderr).toContain("Tasks not finished: 1");
    expect(partial.stdout).toMatch(/most.* 84 in /);

    const finishedAt = () => statSync(join(folder, "runs", "runs", "2.json")).mtimeMs;
    const before = finishedAt();
    await Promise.all([runTask(1), runTask(2)]);
    expect(finishedAt()).toBe(before);
    const whole = await challenge("report", "runs");
    expect(whole.stderr).toBe("");
    expect(whole.stdout).toMatch(/least.* 21 in /);
  },
);
