// Rewrites a model so that it can be explained: `constraint c` becomes `constraint guard -> c`, with a guard for each
// iteration of the outer `forall`s. The compiler can then neither fold a constraint into a domain, nor use one to
// simplify another. Its own flag for that, -g, still merges equal variables and stops at a constraint that is false.
import { isIdentifier, isString, itemsOf, mentions, type Phrase, quoted, split } from "./syntax.js";

const AND = ["/\\", "∧"];
/** What binds less tightly than a conjunction. */
const LOOSER = ["\\/", "∨", "xor", "⊻", "->", "→", "<-", "←", "<->", "↔", "⟷", "let"];

/** Every line keeps its number. `file` names the constraints that have no name or group. */
export function withGuards(source: string, file: string): string {
  const insertions: [position: number, text: string][] = [];
  const wrap = (phrases: readonly Phrase[], before: string, after: string): void =>
    void insertions.push([phrases[0].start, before], [phrases.at(-1)!.end, after]);
  const textOf = ({ start, end }: Phrase): string => source.slice(start, end);
  let line = 1;
  let counted = 0;
  for (const [keyword, ...rest] of itemsOf(source)) {
    if (keyword.text !== "constraint") continue;
    line += source.slice(counted, keyword.start).split("\n").length - 1;
    counted = keyword.start;
    const isNamed = rest[0]?.text === "::";
    const body = isNamed ? rest.slice(2) : rest;
    if (body.length === 0) continue;
    const named = isNamed ? rest[1] : nameAmong(splitAnnotations(body).annotations);
    const name = named ? textOf(named) : quoted(`${file}:${line}`);
    // Assumptions cannot be reified, and need no guard: they reach the solver as they are.
    if (mentions(body, "assume")) wrap(body, "(", `) :: cpg_rule(${name}, "")`);
    else {
      for (const { phrases, generators } of conjunctsOf(body, [])) {
        const label = generators.map((variable) => `${variable} = \\(${variable})`).join(", ");
        wrap(phrases, `(cpg_guard(${name}, "${label}") -> (`, "))");
      }
    }
  }
  const pieces = insertions.map(
    ([position, text], i) => source.slice(insertions[i - 1]?.[0], position) + text,
  );
  return `include "cpg_tools.mzn"; ${pieces.join("")}${source.slice(insertions.at(-1)?.[0])}`;
}

interface Conjunct {
  readonly phrases: readonly Phrase[];
  /** The variables of the `forall`s around it. */
  readonly generators: readonly string[];
}

/** The smallest expressions, in the order written, that can each take a guard in place of the whole. */
function conjunctsOf(phrases: readonly Phrase[], generators: readonly string[]): Conjunct[] {
  if (phrases.length === 0) return [];
  const within = (parts: readonly (readonly Phrase[])[], more: readonly Phrase[] = []): Conjunct[] =>
    parts.flatMap((part) => conjunctsOf(part, [...generators, ...generatorVariables(more)]));
  const { head } = splitAnnotations(phrases);
  const shape = head.map(({ text }) => text).join(" ");
  if (shape === "(") return within([head[0].children]);
  if (shape === "if") return within(branchesOf(head[0]));
  if (shape === "forall ( (") return within([head[2].children], head[1].children);
  if (shape === "forall (" && head[1].children.map(({ text }) => text).join() === "[") {
    const [body, loops] = split(head[1].children[0].children, "|");
    if (loops !== undefined && !body.some(({ text }) => text === ":")) return within([body], loops);
  }
  // Local variables and their constraints belong to the rule, so they have to be under its guard.
  if (shape.startsWith("let { in ") && !mentions(head[1].children, "var", "any", "constraint"))
    return within([phrases.slice(3)]);
  const terms = split(phrases, ...AND);
  if (terms.length > 1 && !phrases.some(({ text }) => LOOSER.includes(text))) return within(terms);
  return [{ phrases, generators }];
}

function branchesOf(conditional: Phrase): Phrase[][] {
  return split(conditional.children, "elseif", "else").map((arm) => split(arm, "then").at(-1)!);
}

/** The `i`, `j` and `k` of `i, j in S where i < j, k in T`. */
function generatorVariables(loops: readonly Phrase[]): string[] {
  return split(loops, ",")
    .filter(([variable, next]) => isIdentifier(variable) && (next === undefined || next.text === "in"))
    .map(([variable]) => variable.text);
}

/** Takes the annotations off the end of an expression. */
function splitAnnotations(phrases: readonly Phrase[]): { head: readonly Phrase[]; annotations: Phrase[][] } {
  const [head, ...annotations] = split(phrases, "::");
  const isAnnotation = (run: Phrase[]): boolean =>
    run.length === 1 || (run.length === 2 && run[1].text === "(");
  return annotations.every(isAnnotation) ? { head, annotations } : { head: phrases, annotations: [] };
}

/** The string among the annotations, or else the brackets after `group`. */
function nameAmong(annotations: readonly Phrase[][]): Phrase | undefined {
  return (
    annotations.find(([first]) => isString(first))?.[0] ??
    annotations.find(([first]) => first.text === "group")?.[1]
  );
}
