// A week of shifts for six nurses, which grants as many of their wishes for a day off as it can.
import { count, globalCardinality, intVars, regular, slidingSum, solve, sum } from "cpgroups";

const [OFF, DAY, NIGHT] = [0, 1, 2];
const days = 7;
const need = { day: 2, night: 2 };
const wishes = [[5, 6], [5, 6], [0, 5], [2, 3, 5], [0, 1], [0, 6]]; // prettier-ignore

const shift = intVars([wishes.length, days], OFF, NIGHT, "shift");
const cover = Array.from({ length: days }, (_, d) =>
  globalCardinality(shift.map((row) => row[d]), [DAY, NIGHT], [need.day, need.night]).named(`day ${d}`),
); // prettier-ignore

// At most two nights running, and then a day off.
const transitions = [
  ["fresh", OFF, "fresh"],
  ["fresh", DAY, "fresh"],
  ["fresh", NIGHT, "one night"],
  ["one night", NIGHT, "two nights"],
  ["one night", OFF, "fresh"],
  ["two nights", OFF, "fresh"],
] as const;
const rules = shift.map((row) => [
  regular(row, { start: "fresh", accepting: ["fresh", "one night", "two nights"], transitions }),
  slidingSum(row.map((s) => s.ne(OFF)), 5, { min: 2, max: 4 }),
  count(row, NIGHT).le(Math.ceil((days * need.night) / wishes.length)),
]); // prettier-ignore

const granted = sum(wishes.flatMap((wished, n) => wished.map((d) => shift[n][d].eq(OFF))));
const { status, solution } = await solve([cover, rules], { maximize: granted, timeLimit: 60_000 }).result();

console.log(`${status}: ${solution?.objective}`);
for (const row of solution?.get(shift) ?? []) console.log(row.map((s) => ".DN"[s]).join(" "));
