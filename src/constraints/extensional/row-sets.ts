import type { Rows } from "./rows.js";

/**
 * For each symbol, numbered through all columns, the rows that have it. Each set is a list of 32-bit words with their
 * places. A set that touches few words lists only those, so the whole takes space in proportion to the table.
 */
export class RowSets {
  readonly wordCount: number;
  /** The first symbol of each column, then the end. */
  readonly firstSymbol: Int32Array;
  /** The first entry of each symbol, then the end. A symbol with `wordCount` entries has every word, in order. */
  readonly firstEntry: Int32Array;
  readonly place: Int32Array;
  readonly bits: Int32Array;
  /** The symbols of the table, row by row. */
  readonly cells: Int32Array;

  constructor({ count, alphabets, columns }: Rows) {
    const arity = columns.length;
    const wordCount = (this.wordCount = (count + 31) >> 5);
    const firstSymbol = (this.firstSymbol = new Int32Array(arity + 1));
    const cells = (this.cells = new Int32Array(count * arity));
    columns.forEach((column, i) => {
      firstSymbol[i + 1] = firstSymbol[i] + alphabets[i].symbols.length;
      for (let row = 0; row < count; row++) cells[row * arity + i] = firstSymbol[i] + column[row];
    });
    const symbolCount = firstSymbol[arity];
    const rowCounts = new Int32Array(symbolCount);
    for (const symbol of cells) rowCounts[symbol]++;
    const isDense = (symbol: number): boolean => 2 * rowCounts[symbol] >= wordCount;
    const firstEntry = (this.firstEntry = new Int32Array(symbolCount + 1));
    for (let s = 0; s < symbolCount; s++)
      firstEntry[s + 1] = firstEntry[s] + (isDense(s) ? wordCount : rowCounts[s]);
    this.place = new Int32Array(firstEntry[symbolCount]);
    this.bits = new Int32Array(firstEntry[symbolCount]);
    const end = firstEntry.slice();
    for (let row = 0, cell = 0; row < count; row++) {
      for (let i = 0; i < arity; i++) {
        const symbol = cells[cell++];
        const entry = isDense(symbol) ? firstEntry[symbol] + (row >> 5) : end[symbol]++;
        this.place[entry] = row >> 5;
        this.bits[entry] |= 1 << row;
      }
    }
  }
}
