import { InputError, InternalError, type Place } from "../../kernel/errors.js";
import type { Failure } from "../../solver/threads/failure.js";

/** An error whose message starts with its place, if it has one. */
export function inputError(message: string, place?: Place, isInData = false): InputError {
  if (!place?.line) return new InputError(message);
  const where = `${isInData ? "data, " : ""}line ${place.line}, column ${place.column}`;
  const error = new InputError(`${where}: ${message}`, place);
  if (isInData) Object.assign(error.place!, { isInData });
  return error;
}

export function errorOf({ kind, message, place, stack }: Failure): Error {
  if (kind === "input") return inputError(message, place);
  return kind === "memory" ? new RangeError(message) : new InternalError(message, { cause: stack });
}
