// MiniZinc for the editor: enough of its tokens to colour them.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const KEYWORDS = new Set(
  `annotation constraint default diff div else elseif endif false function if in include intersect let maximize minimize
  mod not output predicate satisfy solve subset superset symdiff test then true union where xor`.split(/\s+/),
);
const TYPES = new Set(
  "ann any array bool enum float int list of opt par record set string tuple type var".split(" "),
);

interface State {
  isInComment: boolean;
}

function token(stream: StringStream, state: State): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^%.*/)) return "comment";
  if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return "string";
  if (stream.match(/^\d+(?:\.\d+)?(?:e[-+]?\d+)?/i)) return "number";
  if (!stream.match(/^[a-z_]\w*/i)) return (stream.next(), null);
  const word = stream.current();
  if (KEYWORDS.has(word)) return "keyword";
  if (TYPES.has(word)) return "typeName";
  return stream.peek() === "(" ? "variableName.function" : null;
}

export const miniZinc: Extension = [
  StreamLanguage.define<State>({
    startState: () => ({ isInComment: false }),
    token,
    languageData: { commentTokens: { line: "%" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--faint)" },
      { tag: tags.keyword, color: "var(--purple)" },
      { tag: tags.typeName, color: "var(--blue)" },
      { tag: tags.string, color: "var(--green)" },
      { tag: tags.number, color: "var(--orange)" },
      { tag: tags.function(tags.variableName), fontWeight: "600" },
    ]),
  ),
];
