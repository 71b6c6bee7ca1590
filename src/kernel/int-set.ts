/** An immutable set of integers, held as sorted ranges that neither overlap nor touch. Ends may be infinite. */
export class IntSet {
  static readonly EMPTY = new IntSet([]);
  static readonly BOOLEAN = new IntSet([0, 1]);
  static readonly ALL = new IntSet([-Infinity, Infinity]);

  /** `edges` is `[low0, high0, low1, high1, ...]`, ends included. */
  private constructor(readonly edges: readonly number[]) {}

  static range(low: number, high: number): IntSet {
    return low > high ? IntSet.EMPTY : new IntSet([low + 0, high + 0]);
  }

  static of(values: Iterable<number>): IntSet {
    const edges: number[] = [];
    for (const value of Float64Array.from(values).sort()) append(edges, value, value);
    return new IntSet(edges);
  }

  /** The union of `ranges`, which may be empty, overlap and come in any order. */
  static ofRanges(ranges: readonly (readonly [number, number])[]): IntSet {
    const edges: number[] = [];
    for (const [low, high] of [...ranges].sort((a, b) => (a[0] < b[0] ? -1 : a[0] > b[0] ? 1 : 0))) {
      if (low <= high) append(edges, low, high);
    }
    return new IntSet(edges);
  }

  static unionOf(sets: readonly IntSet[]): IntSet {
    return IntSet.ofRanges(sets.flatMap((set) => set.ranges()));
  }

  get isEmpty(): boolean {
    return this.edges.length === 0;
  }

  /** Whether the set has no holes. */
  get isRange(): boolean {
    return this.edges.length <= 2;
  }

  /** The least member; Infinity when empty. */
  get min(): number {
    return this.isEmpty ? Infinity : this.edges[0];
  }

  /** The greatest member; -Infinity when empty. */
  get max(): number {
    return this.isEmpty ? -Infinity : this.edges[this.edges.length - 1];
  }

  get size(): number {
    let size = 0;
    for (let i = 0; i < this.edges.length; i += 2) size += this.edges[i + 1] - this.edges[i] + 1;
    return size;
  }

  has(value: number): boolean {
    const edges = this.edges;
    let low = 0;
    let high = edges.length >> 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (edges[2 * middle + 1] < value) low = middle + 1;
      else high = middle;
    }
    return 2 * low < edges.length && edges[2 * low] <= value;
  }

  ranges(): [number, number][] {
    const ranges: [number, number][] = [];
    for (let i = 0; i < this.edges.length; i += 2) ranges.push([this.edges[i], this.edges[i + 1]]);
    return ranges;
  }

  /** Every member in order. Only for sets known to be small. */
  values(): number[] {
    const values: number[] = [];
    for (const [low, high] of this.ranges()) for (let v = low; v <= high; v++) values.push(v);
    return values;
  }

  union(other: IntSet): IntSet {
    return IntSet.ofRanges([...this.ranges(), ...other.ranges()]);
  }

  intersect(other: IntSet): IntSet {
    const a = this.edges;
    const b = other.edges;
    const edges: number[] = [];
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      const low = Math.max(a[i], b[j]);
      const high = Math.min(a[i + 1], b[j + 1]);
      if (low <= high) edges.push(low, high);
      if (a[i + 1] < b[j + 1]) i += 2;
      else j += 2;
    }
    return new IntSet(edges);
  }

  complement(): IntSet {
    const edges: number[] = [];
    let next = -Infinity;
    for (const [low, high] of this.ranges()) {
      if (low > -Infinity) edges.push(next, low - 1);
      next = high + 1;
    }
    if (next < Infinity) edges.push(next, Infinity);
    return new IntSet(edges);
  }

  minus(other: IntSet): IntSet {
    return this.intersect(other.complement());
  }

  /** `{ v + offset }` for each member v. */
  shift(offset: number): IntSet {
    return offset === 0 ? this : new IntSet(this.edges.map((edge) => edge + offset));
  }

  /** `{ -v }` for each member v. */
  negate(): IntSet {
    return new IntSet(this.edges.map((edge) => 0 - edge).reverse());
  }

  equals(other: IntSet): boolean {
    return this.edges.length === other.edges.length && this.edges.every((edge, i) => edge === other.edges[i]);
  }

  /** For messages: `{1..4, 8}`. */
  toString(): string {
    return `{${this.ranges()
      .map(([low, high]) => (low === high ? `${low}` : `${low}..${high}`))
      .join(", ")}}`;
  }
}

/** Adds a range that starts no earlier than the last one. Adding 0 turns -0 into 0. */
function append(edges: number[], low: number, high: number): void {
  const last = edges.length - 1;
  if (last >= 0 && low <= edges[last] + 1) edges[last] = Math.max(edges[last], high + 0);
  else edges.push(low + 0, high + 0);
}
