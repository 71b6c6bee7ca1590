/** An exact rational number in lowest terms, with a positive denominator. */
export class Fraction {
  static readonly ZERO = new Fraction(0n);
  static readonly ONE = new Fraction(1n);
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    const divisor = denominator < 0n ? -bigGcd(numerator, denominator) : bigGcd(numerator, denominator);
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  get isZero(): boolean {
    return this.numerator === 0n;
  }

  /** The nearest double, or one next to it. */
  get value(): number {
    return Number(this.numerator) / Number(this.denominator);
  }

  get floor(): bigint {
    const { numerator, denominator } = this;
    return (numerator < 0n ? numerator - denominator + 1n : numerator) / denominator;
  }

  minus({ numerator, denominator }: Fraction): Fraction {
    return new Fraction(
      this.numerator * denominator - numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  times({ numerator, denominator }: Fraction): Fraction {
    return new Fraction(this.numerator * numerator, this.denominator * denominator);
  }

  over({ numerator, denominator }: Fraction): Fraction {
    return new Fraction(this.numerator * denominator, this.denominator * numerator);
  }

  /** `count` times this, as the nearest double: three tenths give 0.3. */
  multiple(count: number): number {
    return (count * Number(this.numerator)) / Number(this.denominator) + 0;
  }
}

function bigGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** A common step with a greater denominator is of no use, and working it out could take long. */
const LARGEST_DENOMINATOR = 10n ** 40n;

/** The greatest fraction of which all these are whole multiples: 1 if all are zero, and undefined if one is undefined. */
export function commonStep(fractions: readonly (Fraction | undefined)[]): Fraction | undefined {
  let [numerator, denominator] = [0n, 1n];
  for (const fraction of fractions) {
    if (fraction === undefined || denominator > LARGEST_DENOMINATOR) return undefined;
    numerator = bigGcd(numerator, fraction.numerator);
    denominator *= fraction.denominator / bigGcd(denominator, fraction.denominator);
  }
  return numerator === 0n ? Fraction.ONE : new Fraction(numerator, denominator);
}

/** A constant with no more digits than this, or no more decimals, is taken to be as the modeller wrote it. */
const WRITTEN_DIGITS = 12;
const WRITTEN_DECIMALS = 4;
/** A longer one is taken for a shorter decimal, or a simple fraction, that is this close for its size. */
const COMPILER_ERROR = 1e-12;
const LARGEST_COMPILER_ERROR = 1e-9;
const SHORT_DIGITS = 9;
const SIMPLE_DENOMINATOR = 10_000;

/** The number that a constant stands for. Undefined if it is no short decimal and no simple fraction, such as π. */
export function readConstant(value: number): Fraction | undefined {
  if (Number.isSafeInteger(value)) return new Fraction(BigInt(value));
  if (!Number.isFinite(value)) return undefined;
  if ([value.toPrecision(WRITTEN_DIGITS), value.toFixed(WRITTEN_DECIMALS)].map(Number).includes(value))
    return decimal(value);
  const error = Math.min(COMPILER_ERROR * Math.abs(value), LARGEST_COMPILER_ERROR);
  const simple = simpleFraction(value, error, SIMPLE_DENOMINATOR);
  if (simple !== undefined) return new Fraction(BigInt(simple[0]), BigInt(simple[1]));
  const short = Number(value.toPrecision(SHORT_DIGITS));
  return Math.abs(short - value) <= error ? decimal(short) : undefined;
}

/** The shortest decimal that reads as this double. */
function decimal(value: number): Fraction {
  const [mantissa, exponent] = value.toExponential().split("e");
  const whole = BigInt(mantissa.replace(".", ""));
  const shift = BigInt(Number(exponent) - (mantissa.split(".")[1]?.length ?? 0));
  return shift < 0n ? new Fraction(whole, 10n ** -shift) : new Fraction(whole * 10n ** shift);
}

/** The first convergent of the continued fraction of `value` that is within `error`, if its denominator is small. */
export function simpleFraction(
  value: number,
  error: number,
  largestDenominator: number,
): [numerator: number, denominator: number] | undefined {
  let [earlier, latest] = [
    [1, 0],
    [Math.floor(value), 1],
  ];
  for (let rest = value; latest[1] <= largestDenominator;) {
    if (Math.abs(latest[0] / latest[1] - value) <= error) return [latest[0], latest[1]];
    rest = 1 / (rest - Math.floor(rest));
    const whole = Math.floor(rest);
    [earlier, latest] = [latest, [whole * latest[0] + earlier[0], whole * latest[1] + earlier[1]]];
  }
  return undefined;
}

/** A limit that the compiler has computed may be off by this, and by this part of a step at most, as when 0.1 * 3 - 0.3 gives 5.6e-17. */
const LIMIT_ERROR = 1e-10;
const LIMIT_ERROR_IN_STEPS = 1e-4;

/** The whole numbers of steps just below and just above a limit. They are equal if it is a multiple of the step. */
export function inSteps(limit: number, step: Fraction, exact = readConstant(limit)): [number, number] {
  if (exact !== undefined) {
    const steps = exact.over(step);
    return [Number(steps.floor), Number(steps.floor) + Number(steps.denominator !== 1n)];
  }
  const steps = limit / step.value;
  const nearest = Math.round(steps) + 0;
  const error = Math.min(LIMIT_ERROR * Math.max(1, Math.abs(limit)), LIMIT_ERROR_IN_STEPS * step.value);
  const isMultiple = Math.abs(step.multiple(nearest) - limit) <= error;
  return isMultiple ? [nearest, nearest] : [Math.floor(steps), Math.ceil(steps) + 0];
}
