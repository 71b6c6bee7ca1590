// A child process for the embedded MiniZinc, which blocks the thread it runs on. It compiles one model, sends
// back the FlatZinc, and then formats the solutions on its standard input with the model's output item.
import { writeSync } from "node:fs";
import { posix } from "node:path";
import { formatStatistics, SOLUTION_END, STATUS_LINES } from "../../flatzinc/protocol.js";
import type { Statistics } from "../../solver/threads/messages.js";
import { compilationJob, compile, formattingJob } from "../../minizinc/compile.js";
import { loadMiniZinc } from "../../minizinc/node/load.js";
import { JOB_FOLDER, type MiniZincJob, type MiniZincMessage } from "../../minizinc/embedded.js";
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

function asLines(text: string): string {
  return text.replace(/[^\n]$/, "$&\n");
}

function describePlace({ location }: MiniZincMessage): string {
  const { filename, firstLine, firstColumn } = (location ?? {}) as Record<string, string | number>;
  return filename ? `${posix.resolve(JOB_FOLDER, String(filename))}:${firstLine}.${firstColumn}\n` : "";
}

/** Only the JSON stream arrives as it is written, so this turns it back into MiniZinc's usual text. */
function render(message: MiniZincMessage): void {
  switch (message.type) {
    case "solution": {
      const sections = message.output as Record<string, string | undefined>;
      return print(asLines(sections.raw ?? Object.values(sections).join("")) + SOLUTION_END);
    }
    case "status":
      return print(STATUSES[message.status as string] ?? "");
    case "statistics":
      return print(formatStatistics(message.statistics as Statistics));
    case "error":
      return complain(`Error: ${message.what}: ${message.message}\n${describePlace(message)}`);
    case "warning":
      return complain(`Warning: ${message.message}\n${describePlace(message)}`);
    case "trace":
      return message.section === "default" ? print(String(message.message)) : undefined;
    case "stderr":
      return complain(String(message.value));
  }
}

async function serve(sources: MiniZincJob): Promise<number> {
  const minizinc = await loadMiniZinc();
  const { compiled, messages, result } = await compile(minizinc, sources);
  if (compiled === undefined) {
    // Compiling again as text gives the error in MiniZinc's own words, with its excerpt and call stack.
    complain((result.code < 0 ? result : await minizinc.run(compilationJob(sources))).stderr);
    return 1;
  }
  messages.forEach(render);
  complain(result.stderr);
  await new Promise((sent) => process.send?.(Buffer.from(compiled.flatZinc), sent));
  const formatted = await minizinc.run(formattingJob(compiled.outputModel), render);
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
