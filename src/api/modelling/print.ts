// Expressions and constraints as text, in the notation of MiniZinc with the names of the API.
import { IntSet } from "../../kernel/int-set.js";
import { linearForm } from "./linear-form.js";
import type { Connective, Node, Shown, Sum } from "./nodes.js";

/** How tightly a piece of text holds together. One that is looser than its place needs brackets. */
const enum Binding {
  Logic,
  Comparison,
  Sum,
  Product,
  Atom,
}

type Piece = readonly [text: string, binding: Binding];

/** What lies deeper, or later in a list, is shown as an ellipsis. */
const DEEPEST = 8;
const LONGEST = 24;

const INFIX: ReadonlyMap<string, Binding> = new Map([
  ["*", Binding.Product],
  ["div", Binding.Product],
  ["mod", Binding.Product],
  ["in", Binding.Comparison],
]);

const JOINTS: Partial<Record<Connective["operator"], string>> = {
  and: " and ",
  or: " or ",
  imply: " -> ",
  reify: " <-> ",
};

export function print(node: Node): string {
  const [text] = pieceOf(node, 0);
  return node.type === "constraint" && node.name !== undefined ? `${node.name}: ${text}` : text;
}

function pieceOf(node: Node, depth: number): Piece {
  if (node.kind === "variable") return [node.name, Binding.Atom];
  if (depth > DEEPEST) return ["…", Binding.Atom];
  switch (node.kind) {
    case "sum":
      return sumPiece(node, depth + 1);
    case "comparison": {
      const [left, right] = [node.left, node.right].map((side) => textOf(side, depth + 1, Binding.Sum));
      return [`${left} ${node.relation} ${right}`, Binding.Comparison];
    }
    case "connective":
      return connectivePiece(node, depth + 1);
    default:
      return callPiece(node.shown, depth + 1);
  }
}

/** Any argument of a call, in a place that needs at least this binding. */
function textOf(value: unknown, depth: number, least = Binding.Logic): string {
  if (typeof value !== "object" || value === null || value instanceof IntSet) return String(value);
  if (Array.isArray(value)) return `[${listed(value, (item) => textOf(item, depth)).join(", ")}]`;
  if (!("kind" in value)) {
    const fields = Object.entries(value).map(([key, field]) => `${key}: ${textOf(field, depth)}`);
    return `{ ${fields.join(", ")} }`;
  }
  const [text, binding] = pieceOf(value as Node, depth);
  return binding < least ? `(${text})` : text;
}

function listed<T>(items: readonly T[], show: (item: T) => string): string[] {
  const texts = items.slice(0, LONGEST).map(show);
  return items.length > LONGEST ? [...texts, `… ${items.length - LONGEST} more`] : texts;
}

function callPiece([name, ...args]: Shown, depth: number): Piece {
  const binding = INFIX.get(name);
  if (binding === undefined)
    return [`${name}(${args.map((arg) => textOf(arg, depth)).join(", ")})`, Binding.Atom];
  const left = textOf(args[0], depth, Math.max(binding, Binding.Sum));
  return [`${left} ${name} ${textOf(args[1], depth, Binding.Atom)}`, binding];
}

function connectivePiece({ operator, parts, details }: Connective, depth: number): Piece {
  if (details.shown !== undefined) return callPiece(details.shown, depth);
  if (operator === "not") return [`not ${textOf(parts[0], depth, Binding.Atom)}`, Binding.Comparison];
  const joint = JOINTS[operator];
  if (joint === undefined) return callPiece([operator, parts], depth);
  if (parts.length === 0) return [String(operator === "and"), Binding.Atom];
  if (parts.length === 1) return pieceOf(parts[0], depth);
  return [listed(parts, (part) => textOf(part, depth, Binding.Comparison)).join(joint), Binding.Logic];
}

function sumPiece(sum: Sum, depth: number): Piece {
  const { terms: all, weights, constant } = linearForm(sum);
  const terms = all.map((term, i) => [term, weights[i]] as const).filter(([, weight]) => weight !== 0);
  const texts = listed(terms, ([term, weight]) => {
    const coefficient = (weight * term.denominator) / sum.denominator;
    if (Math.abs(coefficient) !== 1) return `${coefficient} * ${textOf(term, depth, Binding.Atom)}`;
    return `${coefficient < 0 ? "-" : ""}${textOf(term, depth, Binding.Product)}`;
  });
  if (constant !== 0 || terms.length === 0) texts.push(String(constant / sum.denominator));
  const signed = texts.map((text, i) =>
    i === 0 ? text : text[0] === "-" ? `- ${text.slice(1)}` : `+ ${text}`,
  );
  return [
    signed.join(" "),
    terms.length === 0 ? Binding.Atom : texts.length > 1 ? Binding.Sum : Binding.Product,
  ];
}
