import { createRequire } from "node:module";

/** V8 flags for the solver, such as "--max-inlined-bytecode-size=1000". */
const V8_FLAGS: readonly string[] = [];

/**
 * Call in a thread that has started but not yet run the solver. Setting flags any earlier would invalidate
 * Node's compiled copy of its own library, and so slow the thread's start.
 */
export function applyV8Flags(): void {
  for (const flag of V8_FLAGS) {
    (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
  }
}
