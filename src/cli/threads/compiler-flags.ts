import { setFlagsFromString } from "node:v8";

/**
 * By default V8 copies the kernel's changing of a bound into every propagator, which takes a second or two of compiling
 * and makes none of them faster. These limits still let it inline the small accessors.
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
