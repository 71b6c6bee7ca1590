/** A place in the input. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** A fault in what the user gave us. It is shown as a message, never with a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly place: Place | undefined;

  constructor(message: string, place?: Place) {
    super(message);
    this.place = place && { line: place.line, column: place.column };
  }
}

/** A broken invariant of the solver itself. */
export class InternalError extends Error {
  override readonly name = "InternalError";
}
