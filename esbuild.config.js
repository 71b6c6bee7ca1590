// Bundles the command, the trace page and the API into dist/, or into the folder that OUTDIR names.
// COMMAND_ONLY=1 leaves out the API, which most tests have no use for.
import { build } from "esbuild";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { apiConstants } from "./esbuild.api.js";

const root = dirname(fileURLToPath(import.meta.url));
const outdir = resolve(process.env.OUTDIR ?? join(root, "dist"));
const read = (path) => readFileSync(join(root, path), "utf8");

const common = { absWorkingDir: root, outdir, bundle: true, target: "es2022", write: false };

// CommonJS, because Node starts it sooner than an ES module, in each thread.
const command = {
  ...common,
  platform: "node",
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  external: ["execa"],
  define: {
    "import.meta.url": "__filename",
    BUILD: JSON.stringify({
      version: JSON.parse(read("package.json")).version,
      packageRoot: relative(outdir, root),
    }),
  },
};

const api = async () => ({
  ...common,
  platform: "neutral",
  mainFields: ["module"],
  entryPoints: { index: "src/index.ts" },
  // What the API imports on demand becomes a file of its own.
  splitting: true,
  chunkNames: "[name]",
  define: await apiConstants(),
  footer: {
    js: `/* This package includes fastest-levenshtein.\n\n${read("node_modules/fastest-levenshtein/LICENSE.md")}*/`,
  },
});

const bundles = [
  {
    ...command,
    entryPoints: { "fzn-cpg": "src/cli/main.ts" },
    footer: { js: `/* This file includes commander.\n\n${read("node_modules/commander/LICENSE")}*/` },
  },
  {
    ...command,
    entryPoints: {
      boot: "src/cli/threads/boot.ts",
      worker: "src/cli/threads/worker.ts",
      "tracing-worker": "src/cli/threads/tracing-worker.ts",
      splitter: "src/cli/split/solver.ts",
      "minizinc-host": "src/cli/minizinc/host.ts",
    },
  },
  ...(process.env.COMMAND_ONLY ? [] : [await api()]),
  { ...common, format: "esm", entryPoints: { "trace-page": "src/trace/page/main.ts" } },
  { ...common, entryPoints: { "trace-page": "src/trace/page/style.css" }, minify: true },
];

/** The API's types come from src/index.ts and the files that it names alone, so no internal type can be published. */
async function declarations() {
  const { default: typescript } = await import("typescript");
  const named = [...read("src/index.ts").matchAll(/from "\.\/(.*)\.js"/g)].map(([, name]) => name);
  return ["index", ...named].map((name) => {
    const { outputText: text, diagnostics } = typescript.transpileDeclaration(read(`src/${name}.ts`), {});
    if (diagnostics.length > 0) throw new Error(`src/${name}.ts: ${diagnostics[0].messageText}`);
    return { path: join(outdir, `${name}.d.ts`), text, contents: text };
  });
}

/** The first line tells a code cache which bundle it is for. */
function stamped({ path, text }) {
  return { path, text, contents: `// ${createHash("sha256").update(text).digest("hex")}\n${text}` };
}

/** Solving a model first gets the functions that every run needs into the cache. */
function codeCacheOf(path) {
  const solver = createRequire(path)("./boot.cjs").loadBundle(path);
  const { runFlatZincJob, createPipeMemory } = solver.exports;
  const options = { seed: 0, learning: true, presolve: true, disjunctions: "auto", without: [] };
  const source = Buffer.from(
    `var 1..3: x :: output_var; var 1..3: y; constraint int_lt(y, x); solve minimize x;`,
  );
  runFlatZincJob(
    { input: { source }, options, solutionLimit: 1, pipe: createPipeMemory() },
    ({ failure }) => {
      if (failure) throw new Error(`the solver that was built fails: ${failure.message}`);
    },
  );
  return { path: `${path}.cache`, text: "", contents: solver.cache() };
}

/** A running solver, or another build, never sees half a file. */
function writeAtomically({ path, text, contents }) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(draft, path);
}

// esbuild has already printed the errors of a failed build.
const results = await Promise.all(bundles.map((options) => build(options))).catch(() => process.exit(1));
const solverPath = join(outdir, "worker.cjs");
for (const file of results.flatMap((result) => result.outputFiles))
  writeAtomically(file.path === solverPath ? stamped(file) : file);
writeAtomically(codeCacheOf(solverPath));
// Loading TypeScript takes longer than all the rest, and only the package needs it.
if (process.env.OUTDIR === undefined) (await declarations()).forEach(writeAtomically);

// A build outside the package still has to find the package's dependencies.
const dependencies = join(outdir, "node_modules");
if (relative(root, outdir).startsWith("..") && !existsSync(dependencies)) {
  symlinkSync(join(root, "node_modules"), dependencies, "junction");
}
