import { expect, it } from "vitest";
import { tidy } from "../../src/minizinc/tidy.js";

function tidied(bytes: Buffer, isJson = false) {
  const result = tidy(bytes, isJson);
  return [Buffer.from(result.bytes).toString(), result.guessedLine];
}

it("reads only what is not UTF-8 as Windows-1252, and names the first line that matters", () => {
  const saved = Buffer.concat([
    Buffer.from('a = "é";\n'),
    Buffer.from('% \xe9\nb = "5% \x80";\x1a', "latin1"),
  ]);
  expect(tidied(saved)).toEqual(['a = "é";\n% é\nb = "5% €";', 3]);
  expect(tidied(Buffer.from("/* \xe9\n\xe9 */ n = 1; % \xe9", "latin1"))[1]).toBeUndefined();
});

it("leaves in JSON only the escapes that every MiniZinc knows", () => {
  const saved = String.raw`["\ud83d\uDE00 \u00e9 \u0022\u005c\u000a \/ \\u0041 \t"]`;
  expect(tidied(Buffer.from(saved), true)[0]).toBe(String.raw`["😀 é \"\\\n / \\u0041 \t"]`);
});
