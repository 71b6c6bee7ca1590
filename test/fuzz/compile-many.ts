// Starting MiniZinc takes ten times as long as compiling a small model, so models are compiled together and then parted.
import { compile, type CompileOptions } from "../support/minizinc.js";
import { type MiniZincModel, toMiniZinc } from "./minizinc-models.js";

/** The FlatZinc of each model, or the compiler's complaint. */
export async function compileMany(
  models: readonly MiniZincModel[],
  library: CompileOptions["library"],
): Promise<(string | Error)[]> {
  const flatZinc = await compile(toMiniZinc(models), { library }).catch((error: Error) => error);
  if (models.length === 1)
    return [typeof flatZinc === "string" ? withGoal(flatZinc, models[0], 0) : flatZinc];
  const parts = typeof flatZinc === "string" ? separate(flatZinc, models.length) : undefined;
  if (parts !== undefined) return parts.map((part, i) => withGoal(part, models[i], i));
  const half = models.length >> 1;
  return [
    ...(await compileMany(models.slice(0, half), library)),
    ...(await compileMany(models.slice(half), library)),
  ];
}

/** Also fixes the entry that was left free. A model that the compiler has refuted has no output left. */
function withGoal(flatZinc: string, { goal }: MiniZincModel, index: number) {
  const shown = `shown_${index}`;
  if (!flatZinc.includes(shown)) return flatZinc;
  const solve = goal ? `solve ${goal.method} ${shown}[1];` : "solve satisfy;";
  return `${flatZinc.replace(/^solve.*/m, "")}constraint int_eq(${shown}[11], 0);\n${solve}\n`;
}

/** Undefined unless each constraint is connected to the output of exactly one model. */
function separate(flatZinc: string, count: number) {
  const lines = flatZinc.split("\n");
  const declared = lines.map((line) => /^(?:var|array \S+ of var) [^:]*: (\w+)/.exec(line)?.[1]);
  const leaders = new Map(declared.filter((name) => name !== undefined).map((name) => [name, name]));
  const leaderOf = (name: string): string =>
    leaders.get(name) === name ? name : leaderOf(leaders.get(name)!);
  const mentions = lines.map((line) =>
    line.startsWith("predicate") ? [] : (line.match(/\w+/g) ?? []).filter((word) => leaders.has(word)),
  );
  for (const [first, ...others] of mentions)
    for (const other of others) leaders.set(leaderOf(other), leaderOf(first));
  const outputs = Array.from({ length: count }, (_, i) => `shown_${i}`);
  if (!outputs.every((name) => leaders.has(name))) return undefined;
  const owners = outputs.map(leaderOf);
  const ownerOf = mentions.map(([name]) => name && leaderOf(name));
  const isStray = (line: string, i: number) => line.startsWith("constraint") && !owners.includes(ownerOf[i]);
  if (new Set(owners).size < count || lines.some(isStray)) return undefined;
  return owners.map((owner) => lines.filter((_, i) => (ownerOf[i] ?? owner) === owner).join("\n"));
}
