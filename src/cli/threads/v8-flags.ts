import { createRequire } from "node:module";

/** Holds for the whole process. `node:v8` is loaded only now, so that a tiny model never waits for it. */
export function setV8Flag(flag: string): void {
  const v8 = createRequire(import.meta.url)("node:v8") as typeof import("node:v8");
  v8.setFlagsFromString(flag);
}

/**
 * By default V8 inlines much of the kernel into every propagator, and compiling that is a large part of a short run.
 * These limits still let it inline the small accessors.
 */
const INLINING_FLAGS = [
  "--max-inlined-bytecode-size=120",
  "--max-inlined-bytecode-size-cumulative=400",
  "--no-turbo-loop-peeling",
];

/** Call it once the solver is loaded, since V8 refuses a code cache made under other flags. */
export function limitInlining(): void {
  for (const flag of INLINING_FLAGS) setV8Flag(flag);
}
