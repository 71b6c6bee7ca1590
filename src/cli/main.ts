#!/usr/bin/env node
import { runCommand } from "./command.js";
import { describeFailure } from "./diagnostics.js";
import { toFailure } from "../solver/threads/failure.js";

const interruption = new AbortController();
/** One Ctrl-C can arrive twice, from the terminal and from MiniZinc. Only a later signal gives up on output. */
const PATIENCE_MILLISECONDS = 1000;

function interrupt(): void {
  const now = performance.now();
  if (!interruption.signal.aborted) interruption.abort(now);
  else if (now - (interruption.signal.reason as number) > PATIENCE_MILLISECONDS) process.exit(1);
}
process.on("uncaughtException", (error) => {
  process.stderr.write(describeFailure(toFailure(error)));
  process.exit(1);
});
process.on("SIGINT", interrupt).on("SIGTERM", interrupt);

void runCommand(process.argv.slice(2), interruption.signal).then((exitCode) => process.exit(exitCode));
