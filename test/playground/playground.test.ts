import { execa } from "execa";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { hasBrowser, openPage } from "../support/browser.js";
import { serveFolder } from "../support/site.js";

const MARKUP = "<img src=x onerror=alert(1)></script>";

describe.runIf(hasBrowser)("the playground", () => {
  const requests: string[] = [];
  let folder: string, address: string, page: Page, errors: Error[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "cpgroups-playground-"));
    const script = fileURLToPath(new URL("../../esbuild.playground.js", import.meta.url));
    await execa(process.execPath, [script, "--no-serve"], { env: { OUTDIR: join(folder, "some", "path") } });
    address = `${await serveFolder(folder)}/some/path/`;
    ({ page, errors } = await openPage());
    page.setDefaultTimeout(100_000);
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(address);
    await page.selectOption("#examples", "Your model");
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const write = (model: string) => page.getByRole("textbox", { name: "Model" }).fill(model);
  const verdict = async () => (await page.waitForSelector("#run:enabled"), page.innerText("#status"));
  const run = async () => (await page.click("#run"), verdict());

  it("shows solutions as they come, as text and with a plot, and stops", async () => {
    await write(`array[1..50] of var 0..1: b;
      var int: load = sum(i in 1..50)(b[i] * floor(1e13 * (1 + sin(i * i) / 2)));
      constraint load <= 250000000000000; solve maximize load; output ["${MARKUP}"];`);
    await page.click("#run");
    await page.waitForSelector("#plot circle", { state: "attached" });
    expect(await page.innerText("#status")).toBe("Solving…");
    await page.click("#stop");
    expect(await verdict()).toBe("Stopped");
    expect(await page.locator(".solution pre").first().innerText()).toBe(MARKUP);
    expect(await page.locator("img").count()).toBe(0);
  });

  it("marks an error at its line", async () => {
    await write("var 1..3: x;\nconstraint x > nothing;");
    expect(await run()).toBe("Error");
    expect(await page.innerText(".note.error")).toContain(
      "line 2, column 16: type error: undefined identifier",
    );
    expect(await page.innerText(".cm-lintRange-error")).toBe("nothing;");
  });

  it("explains an example that has no solution", async () => {
    await page.selectOption("#examples", "Talks: why there is no solution");
    expect(await run()).toBe("No solution");
    expect(await page.locator(".clash li strong").allInnerTexts()).toEqual([
      "one room",
      "the keynote comes first",
      "lunch is at noon",
      "the keynote speaker arrives at ten",
    ]);
  });

  it("shows the trace", async () => {
    await page.selectOption("#examples", "Two tasks: a short trace");
    await page.getByRole("tab", { name: "Trace" }).click();
    const trace = page.frameLocator("#trace iframe");
    await trace.getByText("Initial domains").first().waitFor();
    expect(await trace.locator("body").innerText()).toContain("second");
  });

  it("keeps the user's model, and has loaded nothing from elsewhere", async () => {
    await page.reload();
    expect(await page.getByRole("textbox", { name: "Model" }).innerText()).toContain("x > nothing");
    expect(requests).toContain(`${address}main.js`);
    expect(requests.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url))).toEqual([]);
    expect(errors).toEqual([]);
  });
});
