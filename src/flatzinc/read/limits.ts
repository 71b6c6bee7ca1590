/** Offsets into the input are 32-bit integers. */
export const MAX_INPUT_BYTES = 2 ** 31 - 1;

/** Brackets within brackets, in annotations and JSON. Reading them recurses. */
export const MAX_NESTING = 500;

/** Counting the Booleans that stand for sets. */
export const MAX_VARIABLES = 20_000_000;

export const MAX_ARRAY_LENGTH = 50_000_000;

/** The possible elements of a set variable, each of which costs a Boolean. */
export const MAX_SET_ELEMENTS = 1_000_000;
