import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { loadBundle } from "../../src/cli/code-cache.js";

const folder = mkdtempSync(join(tmpdir(), "cpgroups-"));
afterAll(() => rmSync(folder, { recursive: true }));

function bundleWithCacheOf(name, cached, source) {
  const [first, path] = [join(folder, `${name}-cached.cjs`), join(folder, `${name}.cjs`)];
  writeFileSync(first, cached);
  writeFileSync(`${path}.cache`, loadBundle(first).cache());
  writeFileSync(path, source);
  return path;
}

it("runs the cache that bears the bundle's stamp", () => {
  const path = bundleWithCacheOf("same", "// a\nmodule.exports = 1;", "// a\nmodule.exports = 2;");
  expect(loadBundle(path).exports).toBe(1);
});

it("ignores the cache of another build of the same length", () => {
  const path = bundleWithCacheOf("other", "// a\nmodule.exports = 3;", "// b\nmodule.exports = 4;");
  expect(loadBundle(path).exports).toBe(4);
});

it("does without a cache that is missing, or that V8 refuses", () => {
  const path = join(folder, "broken.cjs");
  writeFileSync(path, "// a\nmodule.exports = 5;");
  expect(loadBundle(path).exports).toBe(5);
  writeFileSync(`${path}.cache`, "// a and then nothing that V8 wrote");
  expect(loadBundle(path).exports).toBe(5);
});
