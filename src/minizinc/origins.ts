// The solver finds faults in FlatZinc that the modeller has never seen. This restates them in the model's terms.
// MiniZinc writes one item a line, and writes the same items again when it is asked to add their paths.
import { RECOMPILE } from "../flatzinc/read/advice.js";
import type { Place } from "../kernel/errors.js";

const INTRODUCED = /\bX_INTRODUCED_\d+_/g;

export interface Fault {
  /** With no name that the compiler made up. */
  readonly message: string;
  /** How the FlatZinc item at fault begins. */
  readonly item: string | undefined;
}

export function namesIntroduced(message: string): boolean {
  return message.search(INTRODUCED) >= 0;
}

export function inModelTerms(message: string, flatZinc: string): string {
  return message.replace(INTRODUCED, (name) => {
    const holder = new RegExp(`^array [^:\\n]*: (?!X_INTRODUCED_)(\\w+).*[[,]${name}[,\\]]`, "m").exec(
      flatZinc,
    );
    return holder ? `an element of ${holder[1]}` : "an intermediate value";
  });
}

/** With no place, the item is the declaration of the first introduced variable in the message, or of its first word. */
export function faultIn(flatZinc: string, message: string, place: Place | undefined): Fault {
  const name = (message.match(INTRODUCED) ?? message.match(/^\w+/))?.[0];
  const line = place
    ? flatZinc.split("\n", place.line).at(-1)
    : new RegExp(`^var [^:\\n]*: ${name}\\b`, "m").exec(flatZinc)?.[0];
  return {
    message: inModelTerms(message.replace(RECOMPILE, ""), flatZinc),
    item: line?.split(/ *(?:::|;)/, 1)[0],
  };
}

/**
 * Where the modeller wrote an item, by FlatZinc that was compiled with `--keep-paths`. A path lists the
 * expressions that led to the item, outermost first, and this takes the last that lies in a file of the user's.
 */
export function originOf(
  item: string,
  flatZincWithPaths: string,
  userPath: (path: string) => string | undefined,
): { file: string; place: Place } | undefined {
  const lines = flatZincWithPaths.split("\n");
  const found = lines.find((line) => line.startsWith(item) && /^ *::/.test(line.slice(item.length)));
  const path = /mzn_path\("((?:[^"\\]|\\.)*)"/.exec(found ?? "")?.[1] ?? "";
  for (const step of path.split(";").reverse()) {
    const [source, line, column] = step.split("|");
    const file = userPath(source);
    if (file !== undefined) return { file, place: { line: Number(line), column: Number(column) } };
  }
  return undefined;
}
