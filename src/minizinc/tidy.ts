// MiniZinc reads only UTF-8 with no byte-order mark and no bare CR. Files are not always saved so.
import { decode, encode, toUtf8 } from "../flatzinc/read/encoding.js";

const strictDecoder = new TextDecoder("utf-8", { fatal: true });
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|%[^\n]*|\/\*[^]*?\*\//g;
const JSON_ESCAPE = /(?:\\u[\da-fA-F]{4})+|\\./g;

export interface Tidied {
  readonly bytes: Uint8Array;
  /** The first line that was not UTF-8 outside a comment, so that its meaning is a guess. */
  readonly guessedLine: number | undefined;
}

/** A model or data file as MiniZinc reads it. */
export function tidy(saved: Uint8Array, isJson: boolean): Tidied {
  const bytes = toUtf8(saved);
  const strict = decodeStrictly(bytes);
  // DOS editors end a file with Ctrl-Z.
  const text = (strict ?? decodeEachRun(bytes)).replace(/\r(?!\n)/g, "\n").replace(/\cZ$/, "");
  return {
    bytes: encode(isJson ? text.replace(JSON_ESCAPE, unescaped) : text),
    guessedLine: strict === undefined ? firstGuessedLine(bytes) : undefined,
  };
}

function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A file that two editors have saved may be partly UTF-8, so each run of bytes outside ASCII is judged alone. */
function decodeEachRun(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0, end = 1; start < bytes.length; end++) {
    if (end < bytes.length && bytes[end] >> 7 === bytes[start] >> 7) continue;
    text += decode(bytes.subarray(start, end));
    start = end;
  }
  return text;
}

function firstGuessedLine(bytes: Uint8Array): number | undefined {
  const marked = new TextDecoder().decode(bytes).replace(/\r(?!\n)/g, "\n");
  const code = marked.replace(STRING_OR_COMMENT, (found) =>
    found[0] === '"' ? found : found.replace(/[^\n]/g, ""),
  );
  const line = code.split("\n").findIndex((text) => text.includes("\uFFFD"));
  return line < 0 ? undefined : line + 1;
}

/** Every MiniZinc knows the escapes of a quote, a backslash, a tab and a line feed. The rest become their characters. */
function unescaped(escapes: string): string {
  if (!/^\\(u....|[/bfr])/.test(escapes)) return escapes;
  return (JSON.parse(`"${escapes}"`) as string).replace(/["\\\t\n]/g, (kept) =>
    JSON.stringify(kept).slice(1, -1),
  );
}
