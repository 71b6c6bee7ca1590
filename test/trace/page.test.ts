import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { hasBrowser, openPage } from "../support/browser.js";
import { file, folder, fznCpg } from "../support/command.js";
import { example, pigeons, REIFIED } from "./models.js";
import { hasDriver } from "../support/driver.js";

async function tracePage(flatZinc: string, ...args: string[]) {
  const run = await fznCpg([...args, "--trace", "trace.html", file("model.fzn", flatZinc)]);
  expect(run).toMatchObject({ exitCode: 0, stderr: "" });
  return openTrace("trace.html");
}

async function openTrace(name: string) {
  const { page, errors } = await openPage();
  await page.goto(pathToFileURL(join(folder, name)).href);
  const texts = (selector: string) => page.locator(selector).allTextContents();
  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
    expect(errors).toEqual([]);
    return page.locator("h1").textContent();
  }
  return { page, texts, press };
}

describe.runIf(hasBrowser)("the page", () => {
  it("steps through a Sudoku by group, into a group, and by node", async () => {
    const { page, texts, press } = await tracePage(example("sudoku"));
    expect(await press()).toBe("Before search › Initial domains");
    expect(await page.locator(".grid td").count()).toBe(81);
    expect(await press("ArrowRight", "ArrowRight")).toBe("Before search › columns");
    expect(await press("ArrowLeft", "ArrowDown")).toBe("Before search › rows › all_different(cell[1,..])");
    // The first row is given 3, 6 and 8.
    expect(await texts(".grid del")).toEqual(Array(6).fill(["3", "6", "8"]).flat());
    expect(await press("ArrowUp")).toBe("Before search › rows");
    expect(await press("n")).toMatch(/^Try cell/);
    await page.getByRole("button", { name: "Previous node" }).click();
    expect(await press()).toBe("Before search");
    expect((await texts(".profile th")).slice(5).sort()).toEqual(["boxes", "columns", "rows"]);
  });

  it("shows the branches of a disjunction and their union", async () => {
    const { texts, press } = await tracePage(example("two-tasks"), "--disjunctions", "all");
    await press("ArrowRight");
    expect(await texts(".branches .state")).toEqual(["branch 1: open", "branch 2: open"]);
    const kept = (column: number) =>
      texts(`.branches tr:nth-child(2) td:nth-of-type(${column}) span:not(.gone)`);
    const columns = await Promise.all([1, 2, 3, 4].map(async (column) => (await kept(column)).join()));
    expect(columns).toEqual(["1,2,3,4", "8,9,10", "1,2,3,4,8,9,10", "1,2,3,4,8,9,10"]);
  });

  it("shows a reified global being ruled out", async () => {
    const { texts, press } = await tracePage(REIFIED);
    expect(await press("n", "n")).toBe("Try b = 1");
    expect(await texts(".branches .state")).toEqual(["branch 1: ruled out", "branch 2: holds"]);
  });

  it("explains a failure, in the trace of a run that was cut and then stopped", async () => {
    const run = fznCpg(["--trace", "stopped.html", "--trace-limit", "300", file("hard.fzn", pigeons(20))]);
    const written = () => readFileSync(join(folder, "stopped.html"), "utf8");
    await expect.poll(written, { timeout: 60_000 }).toContain("cut after");
    run.kill("SIGTERM");
    expect((await run).stdout).toBe("=====UNKNOWN=====\n");
    const { page, texts } = await openTrace("stopped.html");
    expect(await texts(".notice")).toEqual([expect.stringContaining("cut after 300 steps")]);
    await page.locator("nav .fails").first().click();
    expect((await texts(".failure"))[0]).toMatch(/int_ne › p\d+ != p\d+.*not \(p\d+ /);
  });

  it("draws tasks and the tree, follows a variable, and ends with the verdict", async () => {
    const { page, texts, press } = await tracePage(`var 0..9: a; var 0..9: b; var 0..20: last;
      constraint fzn_disjunctive([a, b], [4, 6]) :: mzn_constraint_name("oven");
      constraint int_lin_le([1, -1], [a, last], -4); constraint int_lin_le([1, -1], [b, last], -6);
      solve :: int_search([a, b, last], input_order, indomain_min, complete) minimize last;`);
    expect(await press("End")).toBe("The objective 10 is optimal");
    const bars = await page
      .locator(".lane .certain")
      .evaluateAll((nodes) => nodes.map(({ style }) => [style.left, style.width]));
    expect(bars).toEqual([
      ["0%", "40%"],
      ["40%", "60%"],
    ]);
    expect(await texts(".failure")).toEqual([]);
    await page.locator(".tree circle.solves").click();
    expect(await press()).toBe("Try last = 10");
    await page.locator("input").fill("b");
    expect(await press("Enter", "p")).toBe("Try b = 4");
    expect(await texts(".scalars th, .chart .name")).toEqual(["b", "b"]);
  });

  it("opens on the clash of a model, with its enum names, and wraps a wide array", async () => {
    const model = `enum DUTY = {Off, On}; enum WHO = {Ann, Bob}; array[WHO, 1..40] of var DUTY: x;
      constraint :: "cover" forall(d in 1..40)(count(w in WHO)(x[w, d] = On) >= 2);
      constraint :: "rest" count(d in 1..40)(x[Bob, d] = On) <= 39;`;
    await fznCpg(["--explain", "--trace", "clash.html", file("duties.mzn", model)]);
    const { page, texts, press } = await openTrace("clash.html");
    expect(await press()).toBe("There is no solution");
    expect((await texts(".clash li")).slice(0, 2)).toEqual(["cover", "rest"]);
    expect((await texts(".grid td"))[0]).toBe("OffOn");
    expect((await texts(".grid th")).filter((name) => name === "Bob").length).toBeGreaterThan(1);
    expect(await page.locator(".grid td").count()).toBe(80);
  });

  it("keeps names as text", async () => {
    const name = "</script><img src=x onerror=alert(1)><!--";
    const { page, press } = await tracePage(
      `var 1..3: x; var 1..3: y; constraint int_ne(x, y) :: group("${name}"); solve satisfy;`,
    );
    expect(await press("n", "ArrowDown", "ArrowRight")).toContain(name);
    expect(await page.locator("img").count()).toBe(0);
  });
});

describe("--trace", () => {
  const model = file("tasks.fzn", example("two-tasks"));

  it("lists the steps on standard error, and leaves the solutions alone", async () => {
    const { stdout, stderr } = await fznCpg(["--trace", "-", "-p", "2", model]);
    expect(stdout).toMatch(/^first = \d+;\nsecond = \d+;\n-+\n$/);
    expect(stderr).toContain("--trace searches with one thread");
    expect(stderr).toContain("first in {1..4, 8..10}, lost 5..7");
    expect(stderr).toMatch(/% Solution\n% +runs +prunings/);
  });

  it("refuses to overwrite a model, and says when it cannot write", async () => {
    expect((await fznCpg(["--trace", model, model])).stderr).toContain("ends in .html");
    const { exitCode, stderr } = await fznCpg(["--trace", "no/such.html", model]);
    expect([exitCode, stderr]).toEqual([
      1,
      expect.stringMatching(/^fzn-cpg: error: cannot write no.such.html: no such file\n$/),
    ]);
  });

  it.runIf(hasDriver)("works through the driver", async () => {
    const source = file("m.mzn", 'var 1..3: x; var 1..3: y; constraint :: "unequal" x != y;');
    expect((await fznCpg(["--trace", "driven.html", "--trace-limit", "2", source])).exitCode).toBe(0);
    expect(readFileSync(join(folder, "driven.html"), "utf8")).toMatch(
      /"label":"unequal".*cut after 2 steps/s,
    );
  });
});
