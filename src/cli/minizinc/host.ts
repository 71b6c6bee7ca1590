// A child process for the embedded MiniZinc, which blocks the thread it runs on. It compiles a model and sends
// back the result, or formats the solutions on its standard input with the model's output item.
import { writeFileSync } from "node:fs";
import { posix } from "node:path";
import { compilationJob, compile, formattingJob } from "../../minizinc/compile.js";
import {
  type EmbeddedMiniZinc,
  JOB_FOLDER,
  type MiniZincJob,
  type MiniZincMessage,
} from "../../minizinc/embedded.js";
import { loadMiniZinc } from "../../minizinc/node/load.js";
import { asText } from "../../minizinc/text.js";
import { withOriginalPaths } from "./sources.js";

export type HostRequest = { readonly jsonStream: boolean } & (
  { readonly sources: MiniZincJob } | { readonly outputModel: string; readonly isOptimisation?: boolean }
);

function complain(text: string): void {
  writeFileSync(2, withOriginalPaths(text, JOB_FOLDER));
}

/** The script gives the places in a message relative to the job's folder. */
function withUsersFile(field: string, value: unknown): unknown {
  const isPath = field === "filename" && typeof value === "string" && value !== "";
  return isPath ? withOriginalPaths(posix.resolve(JOB_FOLDER, value), JOB_FOLDER) : value;
}

function print(message: MiniZincMessage, { jsonStream }: HostRequest): void {
  const json = JSON.stringify(message, message.type === "solution" ? undefined : withUsersFile);
  if (jsonStream && !message.type.startsWith("std")) return writeFileSync(1, `${json}\n`);
  const { stdout = "", stderr = "" } = asText(JSON.parse(json) as MiniZincMessage);
  writeFileSync(1, stdout);
  complain(stderr);
}

/** Resolves to whether it succeeded. */
async function serve(minizinc: EmbeddedMiniZinc, request: HostRequest): Promise<boolean> {
  if ("outputModel" in request) {
    const { code, stderr } = await minizinc.run(formattingJob(request.outputModel), (message) => {
      // An output model does not say whether there is an objective.
      const isOptimal = message.status === "ALL_SOLUTIONS" && request.isOptimisation;
      print(isOptimal ? { ...message, status: "OPTIMAL_SOLUTION" } : message, request);
    });
    complain(stderr);
    return code === 0;
  }
  const { compiled, messages, result } = await compile(minizinc, request.sources);
  if (compiled === undefined && result.code > 0 && !request.jsonStream) {
    // Compiling again as text gives the error in MiniZinc's own words, with its excerpt and call stack.
    complain((await minizinc.run(compilationJob(request.sources))).stderr);
    return false;
  }
  for (const message of messages) print(message, request);
  complain(result.stderr);
  if (compiled !== undefined) await new Promise((sent) => process.send?.(compiled, sent));
  return compiled !== undefined;
}

// A signal sent to the whole process group must leave this alive to print the best solution.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
const loaded = loadMiniZinc();
process.on("message", (request: HostRequest) => {
  void loaded
    .then((minizinc) => serve(minizinc, request))
    .catch((error) => (complain(`Error: cannot run the embedded MiniZinc: ${error.message}\n`), false))
    .then((isGood) => {
      if (!isGood || "outputModel" in request) process.exit(isGood ? 0 : 1);
    });
});
