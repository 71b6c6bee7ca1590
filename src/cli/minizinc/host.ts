// A child process for the embedded MiniZinc, which blocks the thread it runs on. It compiles one model, sends
// back the FlatZinc, and then formats the solutions on its standard input with the model's output item.
import { writeSync } from "node:fs";
import { formatStatistics, SOLUTION_END, STATUS_LINES } from "../protocol.js";
import type { Statistics } from "../threads/messages.js";
import { EmbeddedMiniZinc, JOB_FOLDER, type MiniZincJob, type MiniZincMessage } from "./embedded.js";
import { MIRROR } from "./sources.js";

const STATUSES: Readonly<Record<string, string>> = {
  ALL_SOLUTIONS: STATUS_LINES.complete,
  OPTIMAL_SOLUTION: STATUS_LINES.complete,
  UNSATISFIABLE: STATUS_LINES.unsatisfiable,
  UNKNOWN: STATUS_LINES.unknown,
};

function print(text: string): void {
  writeSync(1, text);
}

/** Messages name the user's files, not their copies. */
function complain(text: string): void {
  writeSync(2, text.replaceAll(`${JOB_FOLDER}/${MIRROR}/`, process.platform === "win32" ? "" : "/"));
}

function asLines(text: unknown): string {
  return String(text).replace(/[^\n]$/, "$&\n");
}

/** Only the JSON stream arrives as it is written, so this turns it back into MiniZinc's usual text. */
function render(message: MiniZincMessage): void {
  switch (message.type) {
    case "solution":
      return print(asLines((message.output as { raw?: string }).raw ?? "") + SOLUTION_END);
    case "status":
      return print(STATUSES[message.status as string] ?? "");
    case "statistics":
      return print(formatStatistics(message.statistics as Statistics));
    case "error":
      return complain(`Error: ${message.what}: ${message.message}\n`);
    case "warning":
      return complain(`Warning: ${message.message}\n`);
    case "stderr":
      return complain(String(message.value));
  }
}

async function serve({ args, files }: MiniZincJob): Promise<number> {
  const minizinc = await EmbeddedMiniZinc.load();
  const compiled = await minizinc.run({
    args: ["-c", "--fzn", "model.fzn", "--ozn", "model.ozn", ...args],
    files,
    outputFiles: ["model.fzn", "model.ozn"],
  });
  complain(compiled.stderr);
  if (compiled.code !== 0) return 1;
  print(compiled.stdout);
  await new Promise((sent) => process.send?.(Buffer.from(compiled.outputFiles["model.fzn"] ?? ""), sent));
  const formatted = await minizinc.run(
    { args: ["--ozn-file", "model.ozn"], files: { "model.ozn": compiled.outputFiles["model.ozn"] ?? "" } },
    render,
  );
  complain(formatted.stderr);
  return formatted.code === 0 ? 0 : 1;
}

// A signal sent to the whole process group must leave this alive to print the best solution.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
process.once("message", (job: MiniZincJob) => {
  void serve(job)
    .catch((error) => (complain(`Error: cannot run the embedded MiniZinc: ${error.message}\n`), 1))
    .then((exitCode) => process.exit(exitCode));
});
