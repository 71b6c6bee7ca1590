// Builds the playground into dist/playground, or into the folder that OUTDIR names, and serves it unless told not to.
import { program } from "commander";
import { build, context } from "esbuild";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { apiConstants, scriptOf } from "./esbuild.api.js";

const { port, serve } = program
  .name("npm run playground --")
  .option("--port <number>", "the port to serve on, rather than the first free one from 8000", Number)
  .option("--no-serve", "only build the files")
  .parse()
  .opts();

const root = dirname(fileURLToPath(import.meta.url));
const outdir = resolve(process.env.OUTDIR ?? join(root, "dist", "playground"));
const common = { absWorkingDir: root, outdir, bundle: true, target: "es2022", minify: true };

const tracePage = {
  script: await scriptOf("src/trace/page/main.ts", { format: "esm" }),
  style: await scriptOf("src/trace/page/style.css"),
};
await Promise.all([
  build({
    ...common,
    entryPoints: ["src/playground/main.ts", "src/playground/style.css"],
    format: "esm",
    splitting: true,
    chunkNames: "[name]",
    loader: { ".mzn": "text", ".dzn": "text" },
    define: await apiConstants(),
  }),
  build({
    ...common,
    entryPoints: ["src/playground/trace-worker.ts"],
    define: { TRACE_PAGE: JSON.stringify(tracePage) },
  }),
]);

const hash = createHash("sha256").update(tracePage.script).digest("base64");
const page = readFileSync(join(root, "src/playground/index.html"), "utf8");
writeFileSync(join(outdir, "index.html"), page.replace("TRACE_SCRIPT_HASH", `'sha256-${hash}'`));

mkdirSync(join(outdir, "minizinc"), { recursive: true });
for (const name of ["minizinc/minizinc-worker.js", "minizinc/minizinc.wasm", "minizinc/minizinc.data"])
  copyFileSync(createRequire(import.meta.url).resolve(name), join(outdir, name));

process.stdout.write(`The playground is in ${outdir}\n`);
if (serve) {
  const server = await (await context({})).serve({ servedir: outdir, host: "127.0.0.1", port });
  process.stdout.write(`Open http://127.0.0.1:${server.port}/\n`);
}
