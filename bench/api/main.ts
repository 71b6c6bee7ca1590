// The modelling layer: the programs of docs/examples against the same models in MiniZinc, and building a large model.
import { Command } from "commander";
import { transform } from "esbuild";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Result } from "../../src/index.js";
import { Random } from "../../src/kernel/random.js";
import { compile, LIBRARY } from "../../src/minizinc/compile.js";
import { readFolder } from "../../src/minizinc/node/library.js";
import { loadMiniZinc } from "../../src/minizinc/node/load.js";
import { buildSolver, PACKAGE_ROOT } from "../support/build.js";
import { geometricMean } from "../support/figures.js";
import { positiveNumber, runProgram } from "../support/program.js";
import { markdownTable } from "../support/table.js";
import { type Data, INSTANCES } from "./instances.js";

type Api = typeof import("../../src/index.js");

const read = (...path: string[]): string => readFileSync(join(PACKAGE_ROOT, ...path), "utf8");

const THREAD_STATISTICS = "/proc/thread-self/schedstat";

/** In seconds of processor time, over all threads. */
function processTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The same for this thread alone on Linux, and elsewhere the time on the clock. */
function threadTime(): number {
  return existsSync(THREAD_STATISTICS)
    ? parseInt(readFileSync(THREAD_STATISTICS, "utf8")) / 1e9
    : performance.now() / 1000;
}

async function timed<T>(
  action: () => T | Promise<T>,
  clock = processTime,
): Promise<[seconds: number, result: T]> {
  const before = clock();
  const result = await action();
  return [clock() - before, result];
}

/** The example with other data and no limit or printing, as a module that exports its result. */
async function writeProgram(name: string, data: Data, path: string): Promise<string> {
  let source = read("docs", "examples", `${name}.ts`)
    .replace('"cpgroups"', '"./index.js"')
    .replace(/timeLimit: 60_000,?/, "");
  for (const [key, value] of Object.entries(data))
    source = source.replace(
      new RegExp(`^const ${key} = [^;]*;`, "m"),
      `const ${key} = ${JSON.stringify(value)};`,
    );
  source = source
    .replace("const { status, solution }", "export const result")
    .replace(/^console\.log[^]*/m, "");
  writeFileSync(path, (await transform(source, { loader: "ts" })).code);
  return pathToFileURL(path).href;
}

interface Instance {
  readonly name: string;
  readonly seed: number;
  readonly program: string;
  readonly flatZinc: string;
}

/** All are compiled before any is timed, since WebAssembly goes on compiling itself in other threads. */
async function prepare(folder: string, count: number): Promise<Instance[]> {
  const minizinc = await loadMiniZinc();
  const library = readFolder(join(PACKAGE_ROOT, "mznlib"), LIBRARY);
  const instances: Instance[] = [];
  for (const [name, draw] of Object.entries(INSTANCES)) {
    for (let seed = 0; seed <= count; seed++) {
      const data = draw(new Random(seed));
      const files = {
        ...library,
        "m.mzn": read("bench", "api", `${name}.mzn`),
        "d.json": JSON.stringify(data),
      };
      const { compiled, messages } = await compile(minizinc, { args: ["m.mzn", "d.json"], files });
      if (compiled === undefined)
        throw new Error(`${name}: ${messages.map(({ message }) => message).join("\n")}`);
      const program = await writeProgram(name, data, join(folder, `${name}-${seed}.mjs`));
      instances.push({ name, seed, program, flatZinc: compiled.flatZinc });
    }
  }
  return instances;
}

/** The seconds and the failures of the program, then those of the FlatZinc. They take turns to go first. */
async function race(api: Api, { name, seed, program, flatZinc }: Instance): Promise<number[]> {
  const runs = [
    async (): Promise<Result<unknown, unknown>> => (await import(program)).result,
    () => api.solveFlatZinc(flatZinc, { freeSearch: true }).result(),
  ];
  const outcomes: [number, Result<unknown, unknown>][] = [];
  for (const side of seed % 2 === 0 ? [0, 1] : [1, 0]) outcomes[side] = await timed(runs[side]);
  const verdicts = outcomes.map(([, { status, objective }]) => `${status} ${objective}`);
  if (verdicts[0] !== verdicts[1]) throw new Error(`${name} ${seed}: ${verdicts.join(", but in MiniZinc ")}`);
  const figures = outcomes.flatMap(([seconds, { statistics }]) => [seconds, 1 + Number(statistics.failures)]);
  console.error(name, seed, verdicts[0], ...figures);
  return figures;
}

async function compareWithMiniZinc(api: Api, folder: string, count: number): Promise<void> {
  const instances = await prepare(folder, count);
  const rows: string[][] = [];
  for (const name of Object.keys(INSTANCES)) {
    const figures: number[][] = [];
    for (const instance of instances.filter((each) => each.name === name))
      figures.push(await race(api, instance));
    // The first instance only warms up.
    const [ours, ourFailures, theirs, theirFailures] = [0, 1, 2, 3].map((column) =>
      geometricMean(figures.slice(1).map((row) => row[column])),
    );
    rows.push([
      name,
      ...[ours, theirs, ours / theirs, ourFailures / theirFailures].map((figure) => figure.toFixed(2)),
    ]);
  }
  console.log(
    markdownTable(["Program", "API (s)", "FlatZinc from MiniZinc (s)", "Ratio", "Ratio of failures"], rows),
  );
}

/** Sums, implications between comparisons, and small globals, in equal parts. */
async function timeBuilding({ allDifferent, imply, intVars, solve }: Api): Promise<void> {
  const rows: string[][] = [];
  for (const size of [25_000, 50_000, 100_000, 200_000]) {
    const [stating, conditions] = await timed(() => {
      const x = intVars(size / 2, 0, 100);
      return Array.from({ length: size }, (_, i) => {
        const [a, b, c] = [i, 7 * i + 1, 13 * i + 2].map((k) => x[k % x.length]);
        return i % 3 === 0
          ? a.plus(b.times(2)).le(c.plus(150))
          : i % 3 === 1
            ? imply(a.ge(50), b.lt(c))
            : allDifferent([a, b, c]);
      });
    }, threadTime);
    const [flattening] = await timed(() => solve(conditions), threadTime);
    rows.push([
      String(size),
      ...[stating, flattening, stating + flattening].map((seconds) => seconds.toFixed(2)),
    ]);
  }
  console.log(markdownTable(["Constraints", "Stating (s)", "Flattening (s)", "Both (s)"], rows));
}

await runProgram(
  new Command("npm run bench:api --")
    .argument("[part]", "programs or building; both by default")
    .option("--instances <count>", "of each program", positiveNumber, 8)
    .action(async (part: string | undefined, { instances }: { instances: number }) => {
      const folder = dirname((await buildSolver()).script);
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
      const api: Api = await import(pathToFileURL(join(folder, "index.js")).href);
      if (part !== "programs") await timeBuilding(api);
      if (part !== "building") await compareWithMiniZinc(api, folder, instances);
    }),
);
