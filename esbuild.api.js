// The API starts its workers from text. This bundles that text, for the package and for the playground.
import { build } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(fileURLToPath(import.meta.url));

/** One file of `src`, with all that it imports, as a script. */
export async function scriptOf(entryPoint, options = {}) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entryPoint],
    bundle: true,
    target: "es2022",
    format: "iife",
    minifyWhitespace: true,
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** The constants that solver-script.ts and compiler-files.ts declare, as esbuild's `define` takes them. */
export async function apiConstants() {
  const [solverScript, browserScript, nodeScript] = await Promise.all([
    scriptOf("src/api/threads/solver-worker.ts"),
    scriptOf("src/api/minizinc/browser-worker.ts"),
    scriptOf("src/api/node/compiler-worker.ts", {
      platform: "node",
      define: { "import.meta.url": "undefined" },
    }),
  ]);
  const paths = readdirSync(join(root, "mznlib"), { recursive: true })
    .filter((path) => path.endsWith(".mzn"))
    .map((path) => `mznlib/${path.replaceAll(sep, "/")}`);
  const library = Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
  return {
    SOLVER_SCRIPT: JSON.stringify(solverScript),
    COMPILER_FILES: JSON.stringify(JSON.stringify({ browserScript, nodeScript, library })),
  };
}
