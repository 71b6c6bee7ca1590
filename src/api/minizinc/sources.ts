// The user's text as files for the compiler, and the compiler's messages in terms of that text.
import { decode, encode } from "../../flatzinc/read/encoding.js";
import type { Place } from "../../kernel/errors.js";
import type { MiniZincJob, MiniZincMessage } from "../../minizinc/embedded.js";
import { withGuards } from "../../minizinc/rewriting/guards.js";
import { withShownInterpolations } from "../../minizinc/rewriting/interpolation.js";
import { tidy } from "../../minizinc/tidy.js";
import { misuse } from "../checks.js";
import { inputError } from "../solving/errors.js";
import type { Answer } from "./compiler-service.js";
import { dataAsJson } from "./json.js";

const MODEL_FILE = "model.mzn";

interface Location {
  readonly filename: string | null;
  readonly firstLine: number;
  readonly firstColumn: number;
}

export function sourcesOf(model: unknown, data: unknown): MiniZincJob {
  if (typeof model !== "string") throw misuse("a MiniZinc model", "a string", model);
  const files: Record<string, string> = { [MODEL_FILE]: tidied(model, false) };
  if (typeof data === "string") files["data.dzn"] = tidied(data, false);
  else if (typeof data === "object" && data !== null && !(Symbol.iterator in data))
    files["data.json"] = tidied(dataAsJson(data), true);
  else if (data !== undefined) throw misuse("data", "the text of a .dzn file, or a plain object", data);
  return { args: Object.keys(files), files };
}

function tidied(text: string, isJson: boolean): string {
  return decode(tidy(encode(text), isJson).bytes);
}

/** A solution is then formatted both as JSON and by the model's output item. */
export function sourcesToSolve({ args, files }: MiniZincJob): MiniZincJob {
  const model = withShownInterpolations(files[MODEL_FILE] as string);
  return { args: ["--output-mode", "json", ...args], files: { ...files, [MODEL_FILE]: model } };
}

/** The ways to compile a model so that its constraints can be told apart, best first. */
export function sourcesToExplain({ args, files }: MiniZincJob): MiniZincJob[] {
  const guarded = withGuards(files[MODEL_FILE] as string, MODEL_FILE);
  return [
    { args, files: { ...files, [MODEL_FILE]: guarded } },
    { args: [...args, "-g", "--keep-paths"], files },
  ];
}

/** A fault within the library is placed at the user's innermost call that led to it. */
function placeOf({ location, stack = [] }: MiniZincMessage): { place?: Place; isInData?: boolean } {
  const calls = (stack as { location?: Location }[]).map((frame) => frame.location).reverse();
  // A place in JSON that the user never saw would be no help.
  const known = [location as Location | undefined, ...calls].find(
    (each) =>
      each !== undefined &&
      each.firstLine > 0 &&
      /^(\/minizinc\/)?(model\.mzn|data\.dzn)$/.test(`${each.filename}`),
  );
  if (known === undefined) return {};
  return {
    place: { line: known.firstLine, column: known.firstColumn },
    isInData: known.filename!.endsWith(".dzn"),
  };
}

function describe(message: MiniZincMessage): Error {
  const { place, isInData } = placeOf(message);
  const text = String(message.message ?? "").trim();
  const what = message.type === "error" ? String(message.what ?? "") : "";
  return inputError(text.startsWith(what) ? text : `${what}: ${text}`, place, isInData);
}

export function warningsOf({ messages }: Answer): string[] {
  return messages.filter(({ type }) => type === "warning").map((message) => describe(message).message);
}

/** The first error of a job that failed. */
export function errorIn({ messages, complaint }: Answer): Error {
  const error = messages.find(({ type }) => type === "error");
  if (error !== undefined) return describe(error);
  const written = messages.filter(({ type }) => type === "stderr").map(({ value }) => value);
  return new Error([...written, complaint].join("").trim() || "MiniZinc failed");
}
