// The API as it is built, since only then does it have its workers and the compiler.
import { transform } from "esbuild";
import { execa } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { hasBrowser, openPage } from "../support/browser.js";
import { file, folder, PACKAGE_ROOT } from "../support/command.js";
import { serveFolder } from "../support/site.js";

// Hoisted above the import that builds.
vi.hoisted(() => (process.env.COMMAND_ONLY = ""));

file("package.json", '{ "type": "module" }');
const run = (name: string) => import(/* @vite-ignore */ pathToFileURL(join(folder, name)).href);
const api: typeof import("../../src/index.js") = await run("dist/index.js");
const { allDifferent, boolVars, dot, intVar, intVars, not, solve, solveFlatZinc, solveMiniZinc, sum } = api;

const read = (path: string) => readFileSync(join(PACKAGE_ROOT, path), "utf8");
const manual = read("docs/api.md");
const examples = [
  ...manual.matchAll(/^#+ ([^\n]*)\n(?:(?!^#).)*?```ts\n(.*?)```\n\n```text\n(.*?)\n```/gms),
].map(([, title, code, output]) => ({ title, code, output }));

let programs = 0;
/** Writes a program beside the package, and returns its name. */
async function program(source: string) {
  const { code } = await transform(source.replace('from "cpgroups"', 'from "./dist/index.js"'), {
    loader: "ts",
  });
  return file(`program-${programs++}.js`, code);
}

async function printedInNode(source: string) {
  const lines: string[] = [];
  const log = vi.spyOn(console, "log").mockImplementation((...words) => void lines.push(words.join(" ")));
  await run(await program(source)).finally(() => log.mockRestore());
  return lines.join("\n");
}

/** A subset sum. Solutions come at once, and a proof would take years. */
const HARD = `
  const weights = Array.from({ length: 60 }, (_, i) => Math.floor(1e13 * (1 + Math.sin(i * i) / 2)));
  const load = dot(weights, boolVars(60));
  const room = 3e14;`;
const { load, room } = new Function("{ boolVars, dot }", `${HARD} return { load, room };`)(api);

describe("a search", () => {
  it("keeps its best solution when it is stopped, and reports progress", async () => {
    const stopper = new AbortController();
    const objectives: number[] = [];
    const result = await solve([load.le(room)], {
      maximize: load,
      threads: 2,
      signal: stopper.signal,
      onProgress({ objective, statistics }) {
        if (objective !== undefined) objectives[statistics.solutions - 1] = objective;
        if (objectives.length >= 2 && statistics.workers === 2) stopper.abort();
      },
    }).result();
    expect(result).toMatchObject({
      status: "satisfied",
      objective: objectives.at(-1),
      statistics: { workers: 2 },
    });
    expect(objectives).toEqual([...new Set(objectives)].sort((a, b) => a - b));
    expect(result.solution!.get(load)).toBe(result.objective);
    expect(result.objective).toBeLessThanOrEqual(room);
    expect(result.bound).toBeGreaterThan(result.objective!);
  });

  it("does not throw at its time limit", async () => {
    const search = solve([load.eq(room)], { timeLimit: 50 });
    expect(await search.next()).toEqual({ done: true, value: undefined });
    expect(await search.result()).toMatchObject({ status: "unknown", solution: undefined });
  });

  it("loses no solution on the way from a worker", async () => {
    const flags = boolVars(10);
    const seen = new Set<string>();
    const search = solve([sum(flags).ge(1)], { all: true, threads: 2 });
    for await (const solution of search) seen.add(`${solution.get(flags)}`);
    expect(seen.size).toBe(1023);
    expect(await search.result()).toMatchObject({ status: "complete", statistics: { solutions: 1023 } });
  });

  it("passes every kind of argument and annotation to its worker", async () => {
    const [x, y, b] = [intVar([1, 2, 5]), intVar(0, 9), api.boolVar()];
    const guarded = not(api.constraint("int_le_reif", x, y, b));
    const rules = [api.ordered([x.in([2, 5]), api.or([allDifferent([x, y]), b])]), guarded, not(b)];
    const { objective, statistics } = await solve(rules, { minimize: y, hints: [[y, 9]] }).result();
    expect([objective, statistics.workers]).toEqual([3, 1]);
  });

  it("passes floats to its worker", async () => {
    const [x, y] = api.floatVars(2, 0, 4);
    const rules = [x.pow(2).le(2), api.or([x.times(y).le(1), y.eq(0)]), y.ge(0.5)];
    const { objective, statistics } = await solve(rules, { maximize: api.min([x, y.times(2)]) }).result();
    expect([objective, statistics.workers]).toEqual([expect.closeTo(Math.SQRT2, 4), 1]);
  });

  it("starts from its hints", async () => {
    const xs = intVars(12, 0, 11);
    const wanted = xs.map((_, i) => (5 * i + 3) % 12);
    const hints = new Map([...xs.map((x, i) => [x, wanted[i]] as const), [intVar(0, 1), 1]]);
    const { solution } = await solve([allDifferent(xs)], { hints }).result();
    expect(solution!.get(xs)).toEqual(wanted);
    const { value } = await solve([allDifferent(xs)], {
      hints: solution,
      minimize: dot(wanted, xs),
      timeLimit: 1e4,
    }).next();
    expect(value!.get(xs)).toEqual(wanted);
  });

  it("runs many at once", async () => {
    const x = intVar(0, 99);
    const flatZinc = "var 1..3: x :: output_var; solve maximize x;";
    const results = await Promise.all([
      solve([x.le(7)], { maximize: x }).result(),
      solveFlatZinc(flatZinc).result(),
    ]);
    expect(results.map(({ status, objective, bound }) => [status, objective, bound])).toEqual([
      ["optimal", 7, 7],
      ["optimal", 3, 3],
    ]);
  });

  it("lets Node exit when it is dropped half way", async () => {
    const source = `import { boolVars, dot, solve } from "cpgroups"; ${HARD}
      console.log((await solve([load.le(room)], { maximize: load, timeLimit: 1e6 }).next()).done);`;
    const { stdout } = await execa(process.execPath, [await program(source)], {
      cwd: folder,
      timeout: 100_000,
    });
    expect(stdout).toBe("false");
  });
});

describe("the manual", () => {
  it("shows the output of every example, and names every export", () => {
    expect(examples).toHaveLength(manual.match(/```ts/g)!.length);
    for (const name of Object.keys(api)) expect(manual).toMatch(new RegExp(`\`${name}[(\`]`));
  });

  it.each(examples)("is right about $title", async ({ code, output }) => {
    expect(await printedInNode(code)).toBe(output);
  });

  // The optima are those of the same models in MiniZinc, by Gecode.
  it.each([
    ["roster", "optimal: 9"],
    ["job-shop", "optimal: 22"],
    ["routing", "optimal: 131"],
  ])("has a short program for %s", async (name, verdict) => {
    const source = read(`docs/examples/${name}.ts`);
    expect(source.split("\n").length).toBeLessThan(40);
    expect(source).not.toContain("constraint(");
    expect((await printedInNode(source)).split("\n")[0]).toBe(verdict);
  });
});

describe("solveMiniZinc", () => {
  it("gives values in the model's own shapes", async () => {
    const model = `enum Colour; enum Slot = Early(1..2) ++ {Late}; set of Colour: liked; opt int: unused;
      array[0..1, Colour] of var bool: grid; var set of Colour: chosen; var set of 1..9: digits; var Slot: slot;
      var opt 1..3: absent_one; var record(Colour: e, 1..2: n): pair; array[1..300] of var 1000..1000: long;
      constraint chosen = liked /\\ digits = {1, 2, 3, 7} /\\ slot < Late /\\ absent(absent_one) /\\ pair = (e: max(Colour), n: 2);
      constraint forall(i in 0..1, c in Colour)(grid[i, c] = (i = 1 /\\ c in liked));
      output ["<\\(slot)>\\t"];`;
    const data = { Colour: ["Red", "Sea green"], liked: new Set(["Red"]), unused: null };
    const found = [];
    for await (const solution of solveMiniZinc(model, { data, all: true })) found.push(solution);
    const common = {
      grid: [[false, false], [true, false]],
      chosen: new Set(["Red"]),
      digits: new Set([1, 2, 3, 7]),
      absent_one: null,
      pair: { e: "Sea green", n: 2 },
      long: new Array(300).fill(1000),
    }; // prettier-ignore
    expect(found.sort((a, b) => a.text.localeCompare(b.text))).toEqual(
      ["Early(1)", "Early(2)"].map((slot) => ({
        objective: undefined,
        text: `<${slot}>\t`,
        values: { ...common, slot },
      })),
    );
  });

  it("yields every solution of many, with our library and data as text", async () => {
    const model =
      'include "cpgroups.mzn"; int: n; array[1..n] of var bool: b; constraint exists(b) :: constructive;';
    const seen = new Set<string>();
    for await (const { values } of solveMiniZinc(model, { data: "n = 6;", all: true }))
      seen.add(`${values.b}`);
    expect(seen.size).toBe(63);
  });

  it.each([
    [
      "var 1..3: x;\nconstraint x > ;",
      undefined,
      /^line 2, column 16: syntax error/,
      { line: 2, column: 16 },
    ],
    ["int: n;", "\nn = ;", /^data, line 2, column 5: syntax error/, { line: 2, column: 5, isInData: true }],
    [
      'include "table.mzn";\nconstraint table([1], [|1, 2|]);',
      undefined,
      /^line 2, column 12: assertion/,
      { line: 2, column: 12 },
    ],
  ])("places the error in %j", async (model, data, message, place) => {
    const error = await solveMiniZinc(model, { data })
      .result()
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "InputError", message: expect.stringMatching(message), place });
  });

  it("refuses data that JSON would change", () => {
    expect(() => solveMiniZinc("", { data: { a: [1, NaN] } })).toThrow("data.a[1] must be a finite number");
  });

  it("stops while it compiles", async () => {
    const model = "constraint forall(i, j in 1..100000)(i + j > 0);";
    expect(await solveMiniZinc(model, { timeLimit: 50 }).result()).toMatchObject({ status: "unknown" });
  });
});

describe.runIf(hasBrowser)("in a browser", () => {
  file("index.html", "<!doctype html>");

  async function printedOnPage(sources: string[], headers?: Record<string, string>) {
    const { page, errors } = await openPage();
    await page.goto(await serveFolder(folder, headers));
    const outputs = [];
    for (const source of sources) {
      outputs.push(
        await page.evaluate(`(async (lines) => {
          console.log = (...words) => lines.push(words.join(" "));
          await import("./${await program(source)}");
          return lines.join("\\n");
        })([])`),
      );
    }
    await page.close();
    expect(errors).toEqual([]);
    return outputs;
  }

  // The playground's test runs the compiler here, and .ci/check-install runs its example.
  it("prints what the manual says", async () => {
    const quick = examples.filter(({ code }) => !code.includes("solveMiniZinc"));
    expect(await printedOnPage(quick.map(({ code }) => code))).toEqual(quick.map(({ output }) => output));
  });

  it.each<[string, Record<string, string>, number]>([
    [
      "an isolated page",
      { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" },
      2,
    ],
    ["a plain page", {}, 1],
    ["a page that forbids them", { "content-security-policy": "worker-src 'none'" }, 0],
  ])("has as many workers as %s allows", async (_, headers, workers) => {
    const source = `import { boolVars, dot, solve } from "cpgroups"; ${HARD}
      const stopper = new AbortController();
      const onProgress = ({ statistics }) => statistics.solutions > 2 && statistics.workers >= ${workers} && stopper.abort();
      const search = solve([load.le(room)], { maximize: load, threads: 2, signal: stopper.signal, onProgress });
      const { status, statistics } = await search.result();
      console.log(status, statistics.workers);`;
    expect(await printedOnPage([source], headers)).toEqual([`satisfied ${workers}`]);
  });
});
