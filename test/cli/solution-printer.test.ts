import { Writable } from "node:stream";
import { expect, it } from "vitest";
import { SolutionPrinter } from "../../src/cli/solution-printer.js";
import type { Goal } from "../../src/solver/threads/messages.js";

/** Prints the objectives to a reader that takes each write at once, or a turn of the event loop later. */
function printing(goal: Goal, isSlow: boolean) {
  let text = "";
  const output = new Writable({
    highWaterMark: 1,
    write: (chunk, _, done) => ((text += chunk), isSlow ? setImmediate(done) : done()),
  });
  const printer = new SolutionPrinter(output, Infinity, true);
  for (const objective of [9, 8, 7, 6]) {
    printer.offer({ goal, objective, strategy: "", text: `${objective}\n` });
    printer.flush();
  }
  return { printer, printed: () => text.replace(/\D/g, "") };
}

it("prints every improvement to a reader that keeps up", () => {
  expect(printing("minimize", false).printed()).toBe("9876");
});

it("prints the latest improvement once a slow reader catches up, and lets the search go on", async () => {
  const { printer, printed } = printing("minimize", true);
  expect(printer.isFull).toBe(false);
  await expect.poll(printed).toBe("96");
});

it("prints the best exactly once when the run ends first", async () => {
  const { printer, printed } = printing("minimize", true);
  await printer.finish("");
  await new Promise(setImmediate);
  expect(printed()).toBe("96");
});

it("has the search wait for a slow reader of a satisfaction problem's solutions", async () => {
  const { printer, printed } = printing("satisfy", true);
  expect(printer.isFull).toBe(true);
  await printer.finish("");
  expect(printed()).toBe("9876");
});
