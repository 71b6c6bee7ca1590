// Just enough of MiniZinc's syntax to find the items of a model that compiles, and the outline of their expressions.

/** A token, or a bracketed group, whose `text` is then its opening token. `if … endif` counts as a group. */
export interface Phrase {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly children: Phrase[];
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", if: "endif" };
const SPACE = /(?:\s|%.*|\/\*[^]*?\*\/)*/y;
const TOKEN = /'[^'\n]*'|[\p{L}\p{N}_]+|<->|->|<-|\\\/|\/\\|::|[^]/uy;
/** Up to the end of a string, or to its next interpolation. */
const STRING_PIECE = /(?:[^"\\]|\\[^(])*("|\\\(|$)/y;

/** The items of a model, each as its phrases without the semicolon. */
export function itemsOf(source: string): Phrase[][] {
  return split(new Reader(source).phrasesUntil(undefined), ";").filter((item) => item.length > 0);
}

/** The runs of phrases between those with one of these texts. */
export function split(phrases: readonly Phrase[], ...separators: string[]): Phrase[][] {
  const runs: Phrase[][] = [[]];
  for (const phrase of phrases) {
    if (separators.includes(phrase.text)) runs.push([]);
    else runs.at(-1)!.push(phrase);
  }
  return runs;
}

/** Whether any of the phrases has one of these texts, at any depth. */
export function mentions(phrases: readonly Phrase[], ...texts: string[]): boolean {
  return phrases.some(({ text, children }) => texts.includes(text) || mentions(children, ...texts));
}

export function isIdentifier(phrase: Phrase | undefined): boolean {
  return /^\p{L}[\p{L}\p{N}_]*$/u.test(phrase?.text ?? "");
}

export function isString(phrase: Phrase | undefined): boolean {
  return phrase?.text.startsWith('"') ?? false;
}

/** A MiniZinc string that says `text`. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, " ")}"`;
}

class Reader {
  private at = 0;

  constructor(private readonly source: string) {}

  /** Reads past the closer, or to the end. */
  phrasesUntil(closer: string | undefined): Phrase[] {
    const phrases: Phrase[] = [];
    for (this.match(SPACE); this.at < this.source.length; this.match(SPACE)) {
      const start = this.at;
      if (this.match(TOKEN)?.[0] === '"') this.skipString();
      const text = this.source.slice(start, this.at);
      if (text === closer) break;
      const children = Object.hasOwn(CLOSERS, text) ? this.phrasesUntil(CLOSERS[text]) : [];
      phrases.push({ text, start, end: this.at, children });
    }
    return phrases;
  }

  private skipString(): void {
    while (this.match(STRING_PIECE)?.[1] === "\\(") this.phrasesUntil(")");
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match !== null) this.at = pattern.lastIndex;
    return match;
  }
}
