import { InputError, type Place } from "../../kernel/errors.js";

/** Why a run, or one of its threads, could not go on. Unlike an error, it can pass between threads. */
export interface Failure {
  readonly kind: "input" | "memory" | "internal";
  readonly message: string;
  readonly place?: Place;
  /** Of an internal error. */
  readonly stack?: string;
}

const OUT_OF_MEMORY = /out of memory|allocation failed|memory limit|invalid (typed )?array (buffer )?length/i;

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: "input", message: error.message, place: error.place };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (OUT_OF_MEMORY.test(message)) return { kind: "memory", message: "out of memory" };
  return { kind: "internal", message: `internal error: ${message}`, stack };
}
