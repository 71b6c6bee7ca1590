import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type Lit, not, Priority, type Reason, Status } from "../../kernel/types.js";
import { RowSets } from "./row-sets.js";
import type { Rows } from "./rows.js";

/** Keeps the live rows as a bit set, and removes each symbol that is in none of them (compact-table). */
export class CompactTable extends Propagator {
  protected readonly sets: RowSets;
  private readonly arity: number;
  /** Cells: the words of the live rows; how many are not zero; how many symbols of each column are live. */
  private readonly liveRows: number;
  private readonly liveWordCount: number;
  private readonly liveSymbolCounts: number;
  /** Permutations with the live words, and each column's live symbols, in front. */
  private readonly words: Int32Array;
  private readonly symbols: Int32Array;
  /** For each symbol, the entry in which a live row was last found. */
  private readonly residue: Int32Array;
  private readonly mask: Int32Array;
  /** Scratch space for `explain`: the symbols that the facts so far rule out. */
  protected readonly isRuledOut: Uint8Array;

  /** `literals` has those of every column's symbols, in order. */
  constructor(
    engine: PropagatorContext,
    rows: Rows,
    private readonly literals: readonly Lit[],
  ) {
    super(engine);
    const { cells } = engine;
    const { wordCount, firstEntry } = (this.sets = new RowSets(rows));
    this.arity = rows.columns.length;
    this.liveRows = cells.make(-1, wordCount);
    cells.set(this.liveRows + wordCount - 1, (-1 >>> (32 * wordCount - rows.count)) | 0);
    this.liveWordCount = cells.make(wordCount);
    this.liveSymbolCounts = cells.make(0, this.arity);
    rows.alphabets.forEach(({ symbols }, i) => cells.set(this.liveSymbolCounts + i, symbols.length));
    this.words = new Int32Array(wordCount).map((_, word) => word);
    this.symbols = new Int32Array(literals.length).map((_, symbol) => symbol);
    this.residue = firstEntry.slice(0, -1);
    this.mask = new Int32Array(wordCount);
    this.isRuledOut = new Uint8Array(literals.length);
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const literal of this.literals) this.wakeOnFalse(literal);
  }

  propagate(): Status {
    return this.filter(false);
  }

  /** For each row of the symbol that is not yet ruled out, the earliest fact that killed it. */
  override explain(pruned: Reason, why: Explainer): void {
    const { firstEntry, place, bits } = this.sets;
    this.isRuledOut.fill(0);
    for (let entry = firstEntry[pruned]; entry < firstEntry[pruned + 1]; entry++) {
      for (let rest = bits[entry]; rest !== 0; rest &= rest - 1)
        this.explainRow(32 * place[entry] + 31 - Math.clz32(rest & -rest), why);
    }
  }

  protected isLive(row: number): boolean {
    return (this.engine.cells.values[this.liveRows + (row >> 5)] & (1 << row)) !== 0;
  }

  /** Call `filter(true)` afterwards. */
  protected kill(row: number): void {
    const { cells } = this.engine;
    const word = this.liveRows + (row >> 5);
    cells.set(word, cells.values[word] & ~(1 << row));
  }

  /** Whether a row had lost one of its symbols. */
  protected hadLostSymbol(row: number, why: Explainer): boolean {
    const { arity, literals } = this;
    const { cells } = this.sets;
    for (let cell = row * arity; cell < (row + 1) * arity; cell++)
      if (why.wasFalse(literals[cells[cell]])) return true;
    return false;
  }

  /** Adds a fact that rules out a row which had lost a symbol, unless the facts so far do. */
  protected explainRow(row: number, why: Explainer): void {
    const { arity, isRuledOut } = this;
    const { cells } = this.sets;
    const start = row * arity;
    let column = 0;
    while (column < arity && isRuledOut[cells[start + column]] === 0) column++;
    if (column === arity) this.ruleOut(start, why);
  }

  /** Kills the rows of lost symbols, and removes the symbols that are left without a row. */
  protected filter(hasKilledRows: boolean): Status {
    const { store, symbols, literals, arity } = this;
    const cells = this.engine.cells;
    let changedCount = hasKilledRows ? 1 : 0;
    let changed = -1;
    for (let column = 0; column < arity; column++) {
      if (!this.update(column)) continue;
      changedCount++;
      changed = column;
    }
    if (changedCount === 0) return Status.Active;
    let openCount = 0;
    for (let column = 0; column < arity; column++) {
      const first = this.sets.firstSymbol[column];
      const before = first + (cells.get(this.liveSymbolCounts + column) | 0);
      let end = before;
      // The rows that one column has killed support none of its other symbols.
      for (let k = changedCount === 1 && column === changed ? -1 : end - 1; k >= first; k--) {
        const symbol = symbols[k];
        if (this.isSupported(symbol)) continue;
        if (!store.setFalse(literals[symbol], symbol)) return Status.Failed;
        symbols[k] = symbols[--end];
        symbols[end] = symbol;
      }
      if (end < before) cells.set(this.liveSymbolCounts + column, end - first);
      if (end - first > 1) openCount++;
    }
    return openCount > 1 ? Status.Active : Status.Entailed;
  }

  private ruleOut(start: number, why: Explainer): void {
    const { cells, firstSymbol } = this.sets;
    const { literals, isRuledOut } = this;
    const { store } = this;
    let earliest = Infinity;
    let column = 0;
    for (let i = 0; i < this.arity; i++) {
      const literal = literals[cells[start + i]];
      if (!why.wasFalse(literal) || store.falsifiedAt(literal) >= earliest) continue;
      earliest = store.falsifiedAt(literal);
      column = i;
    }
    // If the symbol went because its variable was fixed, that one fact rules out the whole column.
    const fixed = this.symbols[firstSymbol[column]];
    if (why.wasTrue(literals[fixed]) && store.falsifiedAt(not(literals[fixed])) <= earliest) {
      why.isTrue(literals[fixed]);
      isRuledOut.fill(1, firstSymbol[column], firstSymbol[column + 1])[fixed] = 0;
    } else {
      why.isFalse(literals[cells[start + column]]);
      isRuledOut[cells[start + column]] = 1;
    }
  }

  /** Kills the rows of the symbols that a column has lost, and tells whether it has lost any. */
  private update(column: number): boolean {
    const { symbols, literals, mask, words } = this;
    const cells = this.engine.cells;
    const truth = this.store.truth;
    const first = this.sets.firstSymbol[column];
    const before = first + (cells.get(this.liveSymbolCounts + column) | 0);
    let end = before;
    for (let k = end - 1; k >= first; k--) {
      const symbol = symbols[k];
      if (truth[literals[symbol]] >= 0) continue;
      symbols[k] = symbols[--end];
      symbols[end] = symbol;
    }
    if (end === before) return false;
    cells.set(this.liveSymbolCounts + column, end - first);
    let count = cells.get(this.liveWordCount) | 0;
    for (let k = 0; k < count; k++) mask[words[k]] = 0;
    const masksLost = before - end < end - first;
    for (let k = masksLost ? end : first; k < (masksLost ? before : end); k++)
      this.addToMask(symbols[k], count);
    const flip = masksLost ? -1 : 0;
    for (let k = count - 1; k >= 0; k--) {
      const word = words[k];
      const old = cells.values[this.liveRows + word] | 0;
      const live = old & (mask[word] ^ flip);
      if (live !== old) cells.set(this.liveRows + word, live);
      if (live !== 0) continue;
      words[k] = words[--count];
      words[count] = word;
    }
    cells.set(this.liveWordCount, count);
    return true;
  }

  private addToMask(symbol: number, liveCount: number): void {
    const { firstEntry, place, bits, wordCount } = this.sets;
    const { mask, words } = this;
    const first = firstEntry[symbol];
    const end = firstEntry[symbol + 1];
    if (end - first === wordCount)
      for (let k = 0; k < liveCount; k++) mask[words[k]] |= bits[first + words[k]];
    else for (let entry = first; entry < end; entry++) mask[place[entry]] |= bits[entry];
  }

  private isSupported(symbol: number): boolean {
    const { firstEntry, place, bits, wordCount } = this.sets;
    const { residue, words, liveRows } = this;
    const values = this.engine.cells.values;
    if (values[liveRows + place[residue[symbol]]] & bits[residue[symbol]]) return true;
    const first = firstEntry[symbol];
    const size = firstEntry[symbol + 1] - first;
    const isDense = size === wordCount;
    for (let k = (isDense ? values[this.liveWordCount] | 0 : size) - 1; k >= 0; k--) {
      const entry = first + (isDense ? words[k] : k);
      if ((values[liveRows + place[entry]] & bits[entry]) === 0) continue;
      residue[symbol] = entry;
      return true;
    }
    return false;
  }
}
