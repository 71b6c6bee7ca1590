// Makes a model pass on what FlatZinc loses and a trace needs: the shapes of its arrays, and the names in its enums.
import { isIdentifier, itemsOf, mentions, type Phrase, quoted, split } from "./syntax.js";

/** MiniZinc has `index_set_1of6`, and none for more dimensions. */
const MOST_DIMENSIONS = 6;
const MOST_VALUE_NAMES = 200;

/** Returns the rewriting for each of a model's files, given them all. Every line keeps its number. */
export function namingRewrite(sources: readonly string[]): (source: string) => string {
  const enums = enumsOf(sources.flatMap(itemsOf));
  let count = 0;
  return (source) => {
    const notes = itemsOf(source).flatMap((item) => describe(item, enums) ?? []);
    // The compiler would merge equal calls, so each has a number.
    const calls = notes.map((note) => `constraint cpg_describe(${count++}) :: ${note}; `);
    return `include "cpg_tools.mzn"; ${calls.join("")}${source}`;
  };
}

/** For the name of each enum, and of each set of one, that enum. */
function enumsOf(items: readonly Phrase[][]): Map<string, string> {
  const texts = items.map((item) => item.slice(0, 5).map(({ text }) => text));
  const enums = new Map(texts.filter(([keyword]) => keyword === "enum").map(([, name]) => [name, name]));
  for (const [keyword, , element, colon, name] of texts) {
    if (keyword === "set" && colon === ":" && enums.has(element)) enums.set(name, enums.get(element)!);
  }
  return enums;
}

/** The annotation for a declaration of integer or Boolean variables. */
function describe(item: readonly Phrase[], enums: ReadonlyMap<string, string>): string | undefined {
  const [declared, [variable, next] = []] = split(item, ":");
  const isArray = declared[0]?.text === "array";
  const [keyword, ...type] = isArray ? declared.slice(3) : declared;
  // A function may be declared without its keyword.
  if (keyword?.text !== "var" || !isIdentifier(variable) || next?.text === "(") return undefined;
  if (mentions(type, "opt", "set", "float", "tuple", "record")) return undefined;
  const name = variable.text;
  const count = isArray ? split(declared[1].children, ",").filter((run) => run.length > 0).length : 0;
  const enumeration = type.length === 1 ? enums.get(type[0].text) : undefined;
  if (count > MOST_DIMENSIONS || (!isArray && enumeration === undefined)) return undefined;
  const indexSets = Array.from({ length: count }, (_, i) =>
    count === 1 ? `index_set(${name})` : `index_set_${i + 1}of${count}(${name})`,
  );
  const shown = (set: string): string => `concat([show(cpg_i) ++ "\\n" | cpg_i in ${set}])`;
  const args = [
    quoted(name),
    isArray ? `array1d(${name})` : `[${name}]`,
    `[${indexSets.map((set) => `card(${set})`).join(", ")}]`,
    indexSets.map(shown).join(" ++ ") || '""',
    enumeration ? shown(`${enumeration} where card(${enumeration}) <= ${MOST_VALUE_NAMES}`) : '""',
  ];
  return `cpg_names(${args.join(", ")})`;
}
