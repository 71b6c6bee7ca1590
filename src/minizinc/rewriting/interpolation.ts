// In an output model that MiniZinc 2.10 has written to a file, "\(x)" prints a member of an enum as a number.
// `show(x)` means the same, and keeps the name.

/** Outside a string: what may hide a quote or a bracket, or else one of those. A string may be an annotation. */
const IN_CODE = /%.*|\/\*[^]*?\*\/|'[^'\n]*'|(?:::\s*)?"|[()]/g;
/** Within one: an escape, the start of an interpolation, or the end. */
const IN_STRING = /\\[^]|"/g;

/** Turns `"a\(x)b"` into `("a" ++ show(x) ++ "b")`. Every line keeps its number. */
export function withShownInterpolations(source: string): string {
  let at = 0;

  /** The text before the next token, and that token, which is empty at the end. */
  function next(pattern: RegExp): [before: string, token: string] {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    const before = source.slice(at, match?.index);
    at = match === null ? source.length : pattern.lastIndex;
    return [before, match?.[0] ?? ""];
  }

  /** Reads past the bracket that closes the code, and leaves that out. */
  function code(isBracketed: boolean): string {
    for (let text = "", depth = 0; ;) {
      const [before, token] = next(IN_CODE);
      text += before;
      depth += Number(token === "(") - Number(token === ")");
      if (token === "" || (depth < 0 && isBracketed)) return text;
      if (token === '"') text += string(true);
      // An annotation has to stay a string, and is never printed.
      else if (token.startsWith("::")) text += token.slice(0, -1) + string(false);
      else text += token;
    }
  }

  function string(mayChange: boolean): string {
    const start = at - 1;
    let text = "";
    let isInterpolated = false;
    for (let before, token; token !== '"' && token !== "";) {
      [before, token] = next(IN_STRING);
      isInterpolated ||= token === "\\(";
      text += before + (token === "\\(" ? `" ++ show(${code(true)}) ++ "` : token);
    }
    return isInterpolated && mayChange ? `("${text})` : source.slice(start, at);
  }

  return code(false);
}
