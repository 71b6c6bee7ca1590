import { InvalidArgumentError, type Command } from "commander";

export function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Expected a positive number.");
}

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Runs a benchmark's command line, with paths relative to where `npm run` was typed. */
export async function runProgram(program: Command): Promise<void> {
  process.chdir(process.env.INIT_CWD ?? ".");
  // Exiting, rather than dying of the signal, ends child processes and removes scratch folders.
  process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));
  await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
}
