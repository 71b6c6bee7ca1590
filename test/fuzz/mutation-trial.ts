// Damaged files: each must give an answer or an error that names a place.
import { InputError } from "../../src/kernel/errors.js";
import { Random } from "../../src/kernel/random.js";
import { smallModel } from "./families.js";
import { blame, type Trial } from "./flatzinc-trials.js";
import { PREDICATES } from "./predicates.js";
import { type Configuration, drawConfigurations, solve, Tally } from "./run.js";
import { shrink } from "./shrink.js";
import { toJson, toText } from "./sketch.js";

const NUMBERS = [
  "0",
  "-0",
  "1",
  "-1",
  "2",
  "7",
  "100",
  "2147483648",
  "4503599627370496",
  "-9007199254740991",
];
const ODDITIES = [
  ...[
    "9007199254740993",
    "1e9",
    "1.5",
    "0x1F",
    "infinity",
    "-infinity",
    "1..0",
    "[]",
    "{}",
    "null",
    "true",
    "int",
  ],
  ...[
    "__proto__",
    "constructor",
    '"',
    "\\",
    "%",
    "/*",
    "\0",
    "\u00e9",
    "\uFEFF",
    "\r",
    "::",
    "..",
    "=",
    "var",
  ],
];

function mutate(tokens: string[], random: Random) {
  const positions = (pattern: RegExp) => [...tokens.keys()].filter((i) => pattern.test(tokens[i]));
  const change = (pattern: RegExp, to: string) => tokens.splice(random.pick(positions(pattern)) ?? 0, 1, to);
  const anywhere = random.below(tokens.length);
  // The first three keep the syntax, and so reach the solver with arguments that no compiler would write.
  random.pick([
    () => change(/^-?\d+$/, random.pick(NUMBERS)),
    () => change(/^v\d+$/, random.pick([...NUMBERS, ...tokens.filter((token) => /^v\d+$/.test(token))])),
    () => change(/^(int|bool|array|set|fzn|cpg)_/, random.pick(PREDICATES).name),
    () => tokens.splice(anywhere, random.below(3), random.pick(ODDITIES)),
    () => tokens.splice(anywhere, random.below(6), random.pick(tokens) ?? ""),
    () =>
      tokens.splice(
        random.chance(0.3) ? anywhere : (random.pick(positions(/^,$/)) ?? 0),
        random.pick([2, 3, 1e9]),
      ),
  ])();
}

function attempt(tokens: readonly string[], configuration: Configuration, tally: Tally) {
  try {
    solve(tokens.join(""), configuration, 20, tally);
    return void tally.add("mutants answered");
  } catch (error) {
    // A variable or number that is too large is named instead.
    if (error instanceof InputError && (error.place || /2\^52/.test(error.message)))
      return void tally.add("mutants refused");
    return blame(configuration, (error as Error).stack);
  }
}

function* withoutRuns(tokens: readonly string[]) {
  for (let length = 64; length > 0; length >>= 1)
    for (let i = 0; i < tokens.length; i += Math.ceil(length / 8)) yield tokens.toSpliced(i, length);
}

export const mutationTrial: Trial = async (seed, tally) => {
  const random = new Random(seed);
  const tokens: string[] = random
    .pick([toText, toJson])(smallModel(random))
    .match(/-?\w+|\s+|./g)!;
  for (let count = random.pick([1, 1, 2, 3]); count > 0; count--) mutate(tokens, random);
  const [configuration] = drawConfigurations(random);
  if (attempt(tokens, configuration, tally) === undefined) return undefined;
  const faultIn = (variant: readonly string[]) => attempt(variant, configuration, new Tally());
  const smallest = await shrink(tokens, withoutRuns, async (variant) => faultIn(variant) !== undefined);
  return `${faultIn(smallest)}\n${smallest.join("")}`;
};
