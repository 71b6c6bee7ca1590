import { InputError, type Place } from "../../kernel/errors.js";
import { decode } from "./encoding.js";
import { MAX_NESTING } from "./limits.js";
import { mix, type NameTable, viewOf } from "./name-table.js";

export const enum Byte {
  End = -1,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Percent = 37,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Equals = 61,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LetterU = 117,
  OpenBrace = 123,
  CloseBrace = 125,
}

/** The mark that DOS editors leave at the end of a file. */
const CONTROL_Z = 26;

/** 1 for the bytes that a name may contain. */
const IN_NAME = Uint8Array.from(
  { length: 256 },
  (_, byte) => +(byte > 127 || /\w/.test(String.fromCharCode(byte))),
);

const NUMBER = /^[-+]?(?:0x[\da-f]+|0o[0-7]+|\d+(\.\d+)?(e[-+]?\d+)?|(infinity))/i;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f" };

function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function startsNumber(byte: number): boolean {
  return isDigit(byte) || byte === Byte.Minus || byte === Byte.Plus;
}

/** A position that the scanner can return to. */
export interface Bookmark {
  readonly at: number;
  readonly line: number;
  readonly lineStart: number;
}

/** The tokens that the text and JSON formats share. Every method skips space and comments first. */
export class Scanner {
  line = 1;
  /** Whether the last number read had a fraction or an exponent. */
  wasFloat = false;
  /** Set while reading a declared domain, whose ends MiniZinc may have computed as far out as 2^63. */
  acceptsHugeIntegers = false;
  private at = 0;
  private lineStart = 0;
  private depth = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly names: NameTable,
  ) {
    this.view = viewOf(bytes);
  }

  /** In bytes, and so only exact on ASCII lines. Call `peek` first. */
  get column(): number {
    return this.at - this.lineStart + 1;
  }

  /** The first byte of the next token. */
  peek(): Byte {
    if (this.at >= this.bytes.length) return Byte.End;
    const byte = this.bytes[this.at];
    return byte > Byte.Space && byte !== Byte.Percent && byte !== Byte.Slash ? byte : this.skipSpace();
  }

  accept(byte: Byte): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Accepts `::` or `..`. */
  acceptTwice(byte: Byte): boolean {
    if (this.peek() !== byte || this.bytes[this.at + 1] !== byte) return false;
    this.at += 2;
    return true;
  }

  expect(byte: Byte): void {
    if (!this.accept(byte)) this.failExpecting(`'${String.fromCharCode(byte)}'`);
  }

  /** Enters a list, and tells whether it has a first item. */
  open(opener: Byte, closer: Byte): boolean {
    this.expect(opener);
    if (this.accept(closer)) return false;
    if (++this.depth > MAX_NESTING) this.fail(`brackets are nested more than ${MAX_NESTING} deep`);
    return true;
  }

  /** After an item, tells whether another follows, and otherwise leaves the list. A last comma is allowed. */
  more(closer: Byte): boolean {
    if (this.accept(Byte.Comma)) {
      if (!this.accept(closer)) return true;
    } else if (!this.accept(closer)) {
      this.failExpecting(`',' or '${String.fromCharCode(closer)}'`);
    }
    this.depth--;
    return false;
  }

  /** The id of an identifier. `wanted` describes it, should there be none. */
  name(wanted: string): number {
    const first = this.peek();
    if (first === Byte.Apostrophe) return this.names.idOfText(`'${this.quoted(first)}'`);
    if (first === Byte.End || IN_NAME[first] === 0 || isDigit(first)) this.failExpecting(wanted);
    const { bytes, at: start } = this;
    let end = start;
    let hash = 0;
    for (; end < bytes.length && IN_NAME[bytes[end]] === 1; end++) hash = mix(hash, bytes[end]);
    this.at = end;
    return this.names.idOf(this.view, start, end - start, hash);
  }

  /** The id of an identifier written as a string. */
  quotedName(): number {
    if (this.peek() !== Byte.Quote) this.failExpecting("a string");
    const { bytes, at } = this;
    let end = at + 1;
    let hash = 0;
    for (; end < bytes.length && IN_NAME[bytes[end]] === 1; end++) hash = mix(hash, bytes[end]);
    if (bytes[end] !== Byte.Quote) return this.names.idOfText(this.string());
    this.at = end + 1;
    return this.names.idOf(this.view, at + 1, end - at - 1, hash);
  }

  string(): string {
    if (this.peek() !== Byte.Quote) this.failExpecting("a string");
    return this.quoted(Byte.Quote).replace(/\\(u[\da-fA-F]{4}|.)/g, (_, escape: string) =>
      escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
    );
  }

  skipString(): void {
    this.at = this.endOfQuoted(Byte.Quote);
  }

  /** An exact integer, a float or an infinity. */
  number(): number {
    const isNegative = this.peek() === Byte.Minus;
    const bytes = this.bytes;
    const start = isNegative ? this.at + 1 : this.at;
    let end = start;
    let value = 0;
    for (; isDigit(bytes[end]); end++) value = 10 * value + (bytes[end] - Byte.Zero);
    const goesOn = IN_NAME[bytes[end]] === 1 || (bytes[end] === Byte.Dot && isDigit(bytes[end + 1]));
    if (goesOn || end === start || end - start > 9) return this.unusualNumber();
    this.at = end;
    this.wasFloat = false;
    return (isNegative ? -value : value) | 0;
  }

  bookmark(): Bookmark {
    this.peek();
    return { at: this.at, line: this.line, lineStart: this.lineStart };
  }

  returnTo(bookmark: Bookmark): void {
    ({ at: this.at, line: this.line, lineStart: this.lineStart } = bookmark);
  }

  /** Where the name just read began. */
  placeOfLastName(): Place {
    let start = this.at;
    while (start > this.lineStart && this.bytes[start - 1] <= Byte.Space) start--;
    if (this.bytes[start - 1] === Byte.Quote) start--;
    while (start > this.lineStart && IN_NAME[this.bytes[start - 1]] === 1) start--;
    return this.placeOf(start);
  }

  fail(message: string): never {
    throw new InputError(message, this.placeOf(this.at));
  }

  failExpecting(wanted: string): never {
    if (this.peek() === Byte.End) this.fail(`the file ends where ${wanted} was expected`);
    const token = /^(?:\w+|[^])/u.exec(decode(this.bytes.subarray(this.at, this.at + 40)))![0];
    const isPrintable = !/\p{C}/u.test(token);
    this.fail(`expected ${wanted} but found ${isPrintable ? `'${token}'` : `byte ${this.bytes[this.at]}`}`);
  }

  private placeOf(at: number): Place {
    let column = 1;
    for (let i = this.lineStart; i < at; i++) if ((this.bytes[i] & 0xc0) !== 0x80) column++;
    return { line: this.line, column };
  }

  private skipSpace(): Byte {
    const bytes = this.bytes;
    while (this.at < bytes.length) {
      const byte = bytes[this.at];
      if (byte === Byte.Space || (byte >= 9 && byte <= Byte.Return) || byte === CONTROL_Z) this.step();
      else if (byte === Byte.Percent) this.skipLineComment();
      else if (byte === Byte.Slash && bytes[this.at + 1] === Byte.Star) this.skipBlockComment();
      else return byte;
    }
    return Byte.End;
  }

  /** Passes one byte, counting lines that end in LF, CRLF or CR. */
  private step(): void {
    const byte = this.bytes[this.at++];
    if (byte === Byte.Newline || (byte === Byte.Return && this.bytes[this.at] !== Byte.Newline)) {
      this.line++;
      this.lineStart = this.at;
    }
  }

  private skipLineComment(): void {
    const bytes = this.bytes;
    while (this.at < bytes.length && bytes[this.at] !== Byte.Newline && bytes[this.at] !== Byte.Return)
      this.at++;
  }

  private skipBlockComment(): void {
    const { bytes, at, line, lineStart } = this;
    for (this.at += 2; bytes[this.at] !== Byte.Star || bytes[this.at + 1] !== Byte.Slash; this.step()) {
      if (this.at >= bytes.length) {
        this.returnTo({ at, line, lineStart });
        this.fail("this comment is not closed");
      }
    }
    this.at += 2;
  }

  private quoted(quote: Byte): string {
    const start = this.at + 1;
    this.at = this.endOfQuoted(quote);
    return decode(this.bytes.subarray(start, this.at - 1));
  }

  private endOfQuoted(quote: Byte): number {
    const bytes = this.bytes;
    for (let i = this.at + 1; i < bytes.length && bytes[i] !== Byte.Newline; i++) {
      if (bytes[i] === quote) return i + 1;
      if (bytes[i] === Byte.Backslash && bytes[i + 1] !== Byte.Newline) i++;
    }
    return this.fail("this quotation is not closed on its line");
  }

  private unusualNumber(): number {
    const bytes = this.bytes;
    let end = this.at;
    while (IN_NAME[bytes[end]] === 1 || startsNumber(bytes[end]) || bytes[end] === Byte.Dot) end++;
    const match = NUMBER.exec(decode(bytes.subarray(this.at, end)));
    if (match === null || IN_NAME[bytes[this.at + match[0].length]] === 1) this.failExpecting("a number");
    const [text, fraction, exponent, infinity] = match;
    const magnitude = infinity ? Infinity : Number(text.replace(/^[-+]/, ""));
    this.wasFloat = fraction !== undefined || exponent !== undefined;
    const limit = this.wasFloat || this.acceptsHugeIntegers ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
    if (!infinity && magnitude > limit) {
      const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
      this.fail(
        `the number ${shown} is too large${this.wasFloat ? "" : ": integers must be within ±(2^53 - 1)"}`,
      );
    }
    this.at += text.length;
    // Rounding must not narrow a domain.
    const outward =
      this.wasFloat || Number.isSafeInteger(magnitude) ? magnitude : magnitude * (1 + Number.EPSILON);
    return text.startsWith("-") ? 0 - outward : outward;
  }
}
