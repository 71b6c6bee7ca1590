import { expect, it } from "vitest";
import { withShownInterpolations } from "../../../src/minizinc/rewriting/interpolation.js";

const { raw } = String;

it.each([
  [raw`["\(x) (\(f(y)))"]`, raw`[("" ++ show(x) ++ " (" ++ show(f(y)) ++ ")")]`],
  [raw`"\(a ++ ")\(b)")"`, raw`("" ++ show(a ++ (")" ++ show(b) ++ "")) ++ "")`],
  [raw`"\\(x) \" 5%" ++ "\(y)"`, raw`"\\(x) \" 5%" ++ ("" ++ show(y) ++ "")`],
])("rewrites %s", (source, expected) => {
  expect(withShownInterpolations(source)).toBe(expected);
});

it.each([raw`/* " */ 'a"' = a /\(b) % "\(c)"`, raw`constraint :: "day \(d)" f(x));`, raw`f("never closed`])(
  "leaves %s alone",
  (source) => expect(withShownInterpolations(source)).toBe(source),
);
