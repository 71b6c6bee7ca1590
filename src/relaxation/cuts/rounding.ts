import { floorDiv, gcd } from "../../kernel/integers.js";
import type { Program } from "../program.js";
import { RowSum } from "../row-sum.js";
import { LARGEST_ACTIVITY, Row } from "../row.js";

/** A cut's weights are the fractions of mixed-integer rounding, times this and rounded down. */
const RESOLUTION = 2 ** 16;
/** With divisors up to this, a remainder times the resolution is exact. */
const LARGEST_DIVISOR = 2 ** 36;
/** The right side must be at least this far from a multiple of the divisor. */
const LEAST_FRACTION = 0.02;
/** Rounded multipliers leave weights a hair below a multiple of the divisor. Raising one may cost this part of it. */
const LARGEST_NUDGE = 1e-4;
const MOST_DIVISORS = 6;
/** Weights of a finished cut are scaled down to this, and those below 1 then leave it. */
const HEAVIEST_WEIGHT = 2 ** 20;
const AT_BOUND = 1e-6;

/** A column's distance from one of its bounds, or a row's distance from one of its sides. It is a natural number. */
interface Term {
  weight: number;
  /** Its value in the fractional solution. */
  value: number;
  readonly range: number;
  /** The term is `sign * (column - bound)`, or `sign * (row - bound)`. */
  sign: number;
  bound: number;
  readonly source: number | Row;
}

/**
 * Mixed-integer rounding in integers. Rows are added up with their slacks, which gives `Σ a·z <= b` over natural
 * numbers. For a divisor `d`, with `r = b mod d`, the function `floor(a / d) + max(0, a mod d - r) / (d - r)` is
 * superadditive, so applying it to each `a` and to `b` gives a valid inequality. Only root bounds are used.
 */
export class Rounding {
  private readonly sum: RowSum;
  private terms: Term[] = [];
  /** The terms that are not zero in the fractional solution. */
  private inner: Term[] = [];
  private limit = 0;

  constructor(private readonly program: Program) {
    this.sum = new RowSum(program.columns.count);
  }

  /** Gomory's cut: the multipliers give a row of the tableau, and the divisor is the basic column's weight of 1. */
  roundTableauRow(multipliers: ReadonlyMap<Row, number>): Row | undefined {
    const scale = this.aggregate(multipliers, true);
    return scale > 1 && this.efficacy(scale) > 0 ? this.cut(scale) : undefined;
  }

  /** Tries the weights of fractional terms as divisors, and then each such term from its other bound (Marchand and Wolsey). */
  round(multipliers: ReadonlyMap<Row, number>): Row | undefined {
    if (this.aggregate(multipliers, ![...multipliers.values()].every(Number.isInteger)) < 1) return undefined;
    const columns = this.inner.filter(({ source }) => typeof source === "number");
    const fractional = columns.sort((a, b) => b.value / b.range - a.value / a.range).slice(0, MOST_DIVISORS);
    let [divisor, best] = [0, 0];
    const isBetter = (candidate: number): boolean => {
      const efficacy = this.efficacy(candidate);
      if (efficacy <= best) return false;
      [divisor, best] = [candidate, efficacy];
      return true;
    };
    for (const weight of new Set(fractional.map(({ weight }) => Math.abs(weight)))) isBetter(weight);
    if (divisor === 0) return undefined;
    for (const part of [2, 4, 8].map((parts) => Math.ceil(divisor / parts))) isBetter(part);
    for (const term of fractional) {
      this.complement(term);
      if (!isBetter(divisor)) this.complement(term);
    }
    return this.cut(divisor);
  }

  /** Sets `terms` and `limit`. Returns the factor by which the multipliers were scaled; 0 if the sum is not exact. */
  private aggregate(multipliers: ReadonlyMap<Row, number>, needsScaling: boolean): number {
    const { sum, program } = this;
    const { rootLower, rootUpper } = program.columns;
    const sides = [...multipliers].map(([row, multiplier]) => this.slackOf(row, multiplier));
    const magnitude = sides.reduce((total, side) => total + Math.abs(side.multiplier) * side.magnitude, 1);
    const largest = Math.min(LARGEST_DIVISOR, 2 ** Math.floor(Math.log2(LARGEST_ACTIVITY / 8 / magnitude)));
    const scale = needsScaling ? largest : Math.min(1, largest);
    sum.clear();
    this.terms = [];
    let exactMagnitude = 0;
    for (const { term, multiplier, magnitude } of sides) {
      const factor = Math.round(multiplier * scale);
      if (factor === 0) continue;
      exactMagnitude += Math.abs(factor) * magnitude;
      sum.addAt(term.source as Row, factor, term.bound);
      term.weight = -factor * term.sign;
      if (term.range > 0) this.terms.push(term);
    }
    if (!(exactMagnitude < LARGEST_ACTIVITY / 4)) return 0;
    this.limit = sum.limit;
    for (let k = 0; k < sum.size; k++) {
      const j = sum.columns[k];
      const value = program.values[j];
      const sign = value - rootLower[j] <= rootUpper[j] - value ? 1 : -1;
      const bound = sign > 0 ? rootLower[j] : rootUpper[j];
      const range = rootUpper[j] - rootLower[j];
      this.limit -= sum.weights[j] * bound;
      if (sum.weights[j] === 0 || range === 0) continue;
      this.terms.push({
        weight: sign * sum.weights[j],
        value: sign * (value - bound),
        range,
        sign,
        bound,
        source: j,
      });
    }
    this.inner = this.terms.filter(({ value }) => value > AT_BOUND);
    program.addWork(10 * sum.size);
    return scale;
  }

  /** The distance of a row from its nearer side, and how large the row's numbers can get. */
  private slackOf(row: Row, multiplier: number): { term: Term; multiplier: number; magnitude: number } {
    const { rootLower, rootUpper } = this.program.columns;
    const { columns, weights, low, high } = row;
    let [least, greatest, magnitude] = [0, 0, 0];
    for (let k = 0; k < columns.length; k++) {
      const [first, second] = [weights[k] * rootLower[columns[k]], weights[k] * rootUpper[columns[k]]];
      least += Math.min(first, second);
      greatest += Math.max(first, second);
      magnitude += Math.max(Math.abs(first), Math.abs(second), Math.abs(weights[k]));
    }
    const activity = row.activity(this.program.values);
    const sign = activity - low < high - activity ? 1 : -1;
    const bound = sign > 0 ? low : high;
    const range = Math.max(0, sign > 0 ? Math.min(high, greatest) - low : high - Math.max(low, least));
    this.program.addWork(6 * columns.length + 30);
    const term = { weight: 0, value: sign * (activity - bound), range, sign, bound, source: row };
    return { term, multiplier, magnitude: magnitude + Math.abs(bound) };
  }

  /** Measures a column from its other bound. */
  private complement(term: Term): void {
    this.limit -= term.weight * term.range;
    term.weight = -term.weight;
    term.value = term.range - term.value;
    term.bound += term.sign * term.range;
    term.sign = -term.sign;
  }

  /** About how far the cut for this divisor would be from the solution; 0 if it would not cut it off. */
  private efficacy(divisor: number): number {
    const fraction = modulo(this.limit, divisor) / divisor;
    if (!(divisor <= LARGEST_DIVISOR && fraction >= LEAST_FRACTION && fraction <= 1 - LEAST_FRACTION / 10))
      return 0;
    let violation = -Math.floor(this.limit / divisor);
    let squares = 1e-9;
    for (const { weight, value } of this.inner) {
      const whole = Math.floor(weight / divisor);
      const rounded = whole + Math.max(0, weight / divisor - whole - fraction) / (1 - fraction);
      violation += rounded * value;
      squares += rounded * rounded;
    }
    this.program.addWork(5 * this.inner.length);
    return violation > 1e-3 ? violation / Math.sqrt(squares) : 0;
  }

  private cut(divisor: number): Row | undefined {
    const { sum, terms } = this;
    let limit = this.limit;
    const weights = terms.map(({ weight, value, range }) => {
      const nudge = modulo(-weight, divisor);
      if (value <= AT_BOUND || nudge * range > LARGEST_NUDGE * divisor) return weight;
      limit += nudge * range;
      return weight + nudge;
    });
    const remainder = modulo(limit, divisor);
    const resolution = Math.min(RESOLUTION, divisor - remainder);
    const apply = (a: number): number =>
      resolution * floorDiv(a, divisor) +
      floorDiv(resolution * Math.max(0, modulo(a, divisor) - remainder), divisor - remainder);
    sum.clear();
    let heaviest = Math.abs(apply(limit));
    sum.addToLimit(apply(limit));
    terms.forEach(({ source, sign, bound }, k) => {
      const weight = sign * apply(weights[k]);
      heaviest = Math.max(heaviest, Math.abs(weight));
      if (weight === 0) return;
      if (typeof source === "number") sum.addColumn(source, weight, bound);
      else sum.addAt(source, weight, bound);
    });
    this.program.addWork(20 * terms.length + 10 * sum.size);
    return heaviest < LARGEST_ACTIVITY ? this.finish() : undefined;
  }

  /** The sum as a row with weights of a sensible size. Scaling down rounds each towards its column's nearer bound. */
  private finish(): Row | undefined {
    const { sum } = this;
    const { rootLower, rootUpper } = this.program.columns;
    const present = [...sum.columns.subarray(0, sum.size)].filter((j) => sum.weights[j] !== 0);
    let [heaviest, common, magnitude] = [0, 0, Math.abs(sum.limit)];
    for (const j of present) {
      heaviest = Math.max(heaviest, Math.abs(sum.weights[j]));
      common = common === 1 ? 1 : gcd(common, sum.weights[j]);
      magnitude += Math.abs(sum.weights[j]) * Math.max(-rootLower[j], rootUpper[j], 1);
    }
    if (!(magnitude < LARGEST_ACTIVITY / 4) || heaviest === 0) return undefined;
    const divisor =
      heaviest <= common * HEAVIEST_WEIGHT ? common : 2 ** Math.ceil(Math.log2(heaviest / HEAVIEST_WEIGHT));
    const [columns, weights]: number[][] = [[], []];
    let limit = sum.limit;
    for (const j of present) {
      const isLow = 2 * this.program.values[j] <= rootLower[j] + rootUpper[j];
      const weight = isLow ? floorDiv(sum.weights[j], divisor) : 0 - floorDiv(-sum.weights[j], divisor);
      limit -= (sum.weights[j] - weight * divisor) * (isLow ? rootLower[j] : rootUpper[j]);
      if (weight === 0) continue;
      columns.push(j);
      weights.push(weight);
    }
    const reach = present.reduce((total, j) => total + divisor * Math.max(-rootLower[j], rootUpper[j]), 0);
    return reach < LARGEST_ACTIVITY / 4
      ? new Row(columns, weights, -Infinity, floorDiv(limit, divisor))
      : undefined;
  }
}

function modulo(a: number, divisor: number): number {
  return a - divisor * floorDiv(a, divisor);
}
