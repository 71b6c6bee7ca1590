// A file of its own in the package, which is loaded when the first worker starts.

/** solver-worker.ts, bundled by the build. Run from source, this throws, and search stays on the calling thread. */
declare const SOLVER_SCRIPT: string;

export const script: string = SOLVER_SCRIPT;
