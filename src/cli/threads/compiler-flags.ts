import { setFlagsFromString } from "node:v8";

/**
 * By default V8 inlines much of the kernel into every propagator, and compiling that is a large part of a short run.
 * These limits still let it inline the small accessors.
 */
const FLAGS = [
  "--max-inlined-bytecode-size=120",
  "--max-inlined-bytecode-size-cumulative=400",
  "--no-turbo-loop-peeling",
];

/** Holds for the whole process. Call it once the solver is loaded, since V8 refuses a code cache made under other flags. */
export function limitInlining(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}
