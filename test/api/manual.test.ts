import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import { hasBrowser, openPage } from "../support/browser.js";

const manual = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
const examples = [...manual.matchAll(/^## ([^\n]*)\n.*?```ts\n(.*?)```\n\n```text\n(.*?)\n```/gms)].map(
  ([, title, code, output]) => ({ title, code, output }),
);

/** An expression that runs the example, bundled for a browser, and resolves to what it logs. */
async function bundle(code: string) {
  const { outputFiles } = await build({
    stdin: { contents: code, loader: "ts", resolveDir: "." },
    alias: { cpgroups: fileURLToPath(new URL("../../src/index.ts", import.meta.url)) },
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
  });
  return `(async (lines, console = { log: (...words) => lines.push(words.join(" ")) }) => {
    await (async () => { ${outputFiles[0].text} })();
    return lines.join("\\n");
  })([])`;
}

it("shows the output of every example, and names every export", () => {
  expect(examples).toHaveLength(manual.match(/```ts/g)!.length);
  for (const name of Object.keys(api)) expect(manual).toMatch(new RegExp(`\`${name}[(\`]`));
});

describe.each(examples)("$title", async ({ code, output }) => {
  const script = await bundle(code);

  it("prints what the manual says", async () => {
    expect(await runInThisContext(script)).toBe(output);
  });

  it.runIf(hasBrowser)("does so in a browser", async () => {
    const { page } = await openPage();
    expect(await page.evaluate(script)).toBe(output);
  });
});
