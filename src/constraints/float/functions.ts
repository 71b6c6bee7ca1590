// The real functions of FlatZinc. Propagation needs only `image`; the relaxation needs slopes and curvature too.
import {
  hull,
  intersection,
  type Interval,
  isEmpty,
  NO_REALS,
  product,
  REALS,
  spanning,
} from "./intervals.js";

export const enum Curvature {
  Concave = -1,
  Unknown = 0,
  Convex = 1,
}

/** A function of `x`, or of `x` and `y`. One of one argument ignores `y`. */
export interface RealFunction {
  readonly name: string;
  /** It has no value for an `x` outside this. */
  readonly domain: Interval;
  /** Not finite where it has no value. */
  evaluate(x: number, y: number): number;
  /** The partial derivatives. */
  slopes(x: number, y: number): readonly number[];
  /**
   * Ranges that hold all its values on a box, but for rounding. A pole makes two. The box is not empty, and `x` is
   * within `domain`.
   */
  image(x: Interval, y: Interval): Interval[];
  /** Of a function of one argument, on the whole of `x`. */
  curvature(x: Interval): Curvature;
}

const NOT_NEGATIVE: Interval = [0, Infinity];
const convex = (): Curvature => Curvature.Convex;
const concave = (): Curvature => Curvature.Concave;
const unknown = (): Curvature => Curvature.Unknown;

/** The curvature of a function that has one kind for negative arguments and one for positive ones. */
function bySign(negative: Curvature, positive: Curvature): RealFunction["curvature"] {
  return ([low, high]) => (low >= 0 ? positive : high <= 0 ? negative : Curvature.Unknown);
}

const convexAbove = bySign(Curvature.Concave, Curvature.Convex);
const concaveAbove = bySign(Curvature.Convex, Curvature.Concave);

/** A function that is monotone on each side of zero, and continuous there. */
function unary(
  name: string,
  f: (x: number) => number,
  slope: (x: number) => number,
  curvature: RealFunction["curvature"],
  domain = REALS,
): RealFunction {
  const image = ([low, high]: Interval): Interval[] => [
    low < 0 && high > 0 ? spanning(f(low), f(0), f(high)) : spanning(f(low), f(high)),
  ];
  return { name, domain, evaluate: f, slopes: (x) => [slope(x)], image, curvature };
}

/** Whether `x` may hold `phase + k * period` for an integer `k`. In doubt, it does. */
function meets([low, high]: Interval, phase: number, period: number): boolean {
  const doubt = 1e-14 * (1 + Math.max(-low, high));
  return !(Math.ceil((low - doubt - phase) / period) > (high + doubt - phase) / period);
}

/** Sine or cosine, with a maximum at `crest`. */
function wave(
  name: string,
  f: (x: number) => number,
  slope: (x: number) => number,
  crest: number,
): RealFunction {
  const range = (x: Interval): Interval => [
    meets(x, crest + Math.PI, 2 * Math.PI) ? -1 : Math.min(f(x[0]), f(x[1])),
    meets(x, crest, 2 * Math.PI) ? 1 : Math.max(f(x[0]), f(x[1])),
  ];
  return { ...unary(name, f, slope, (x) => concaveAbove(range(x))), image: (x) => [range(x)] };
}

function tangentImage(x: Interval): Interval[] {
  const [first, last] = [Math.tan(x[0]), Math.tan(x[1])];
  if (!meets(x, Math.PI / 2, Math.PI)) return [spanning(first, last)];
  // A range that is shorter than the period has one pole at most.
  return x[1] - x[0] < 3
    ? [
        [first, Infinity],
        [-Infinity, last],
      ]
    : [REALS];
}

function logarithm(name: string, f: (x: number) => number, factor: number): RealFunction {
  return unary(name, f, (x) => factor / x, concave, NOT_NEGATIVE);
}

/** `x` to a fixed power. */
export function powerOf(exponent: number): RealFunction {
  const isWhole = Number.isInteger(exponent);
  const positive = exponent > 0 && exponent < 1 ? Curvature.Concave : Curvature.Convex;
  const isEven = exponent % 2 === 0;
  const curvature = isEven && exponent > 0 ? convex : bySign(isEven ? positive : -positive, positive);
  const slope = (x: number): number => (exponent === 0 ? 0 : exponent * x ** (exponent - 1));
  const power = unary(
    `pow(${exponent})`,
    (x) => x ** exponent,
    slope,
    curvature,
    isWhole ? REALS : NOT_NEGATIVE,
  );
  if (exponent >= 0) return power;
  return { ...power, image: (x) => aroundPole(x, (value) => value ** exponent) };
}

/** The image under a function that is monotone on each side of a pole at zero. */
function aroundPole([low, high]: Interval, f: (x: number) => number): Interval[] {
  const below = low < 0 ? [spanning(f(low), f(high < 0 ? high : -0))] : [];
  return high > 0 ? [...below, spanning(f(low > 0 ? low : 0), f(high))] : below;
}

export const SQUARE = powerOf(2);
export const EXP = unary("exp", Math.exp, Math.exp, convex);
export const LN = logarithm("ln", Math.log, 1);

export const TIMES: RealFunction = {
  name: "times",
  domain: REALS,
  evaluate: (x, y) => x * y,
  slopes: (x, y) => [y, x],
  image: (x, y) => [product(x, y)],
  curvature: unknown,
};

export const DIVIDE: RealFunction = {
  name: "div",
  domain: REALS,
  evaluate: (x, y) => x / y,
  slopes: (x, y) => [1 / y, -x / (y * y)],
  image: (x, y) => aroundPole(y, (value) => 1 / value).map((reciprocal) => product(x, reciprocal)),
  curvature: unknown,
};

/** For a base that is not negative, the extremes of a power are at the corners. */
function powerImage(x: Interval, y: Interval): Interval {
  if (isEmpty(x) || isEmpty(y)) return NO_REALS;
  const power = (base: number, exponent: number): number => (base === 1 ? 1 : Math.abs(base) ** exponent);
  return spanning(power(x[0], y[0]), power(x[0], y[1]), power(x[1], y[0]), power(x[1], y[1]));
}

export const POWER: RealFunction = {
  name: "pow",
  domain: REALS,
  evaluate: (x, y) => x ** y,
  slopes: (x, y) => [y === 0 ? 0 : y * x ** (y - 1), x > 0 ? x ** y * Math.log(x) : 0],
  image(x, y) {
    // A negative base needs a whole exponent, whose parity gives the sign.
    const whole: Interval = [Math.ceil(y[0]), Math.floor(y[1])];
    const [least, greatest] = x[0] < 0 ? powerImage([Math.max(0, -x[1]), -x[0]], whole) : NO_REALS;
    const mayBe = (parity: number): boolean => whole[0] < whole[1] || Math.abs(whole[0] % 2) === parity;
    return [
      powerImage(intersection(x, NOT_NEGATIVE), y),
      mayBe(0) ? [least, greatest] : NO_REALS,
      mayBe(1) ? [-greatest, -least] : NO_REALS,
    ];
  },
  curvature: unknown,
};

/** Each is the FlatZinc builtin `float_<name>`. */
export const UNARY_FUNCTIONS: readonly RealFunction[] = [
  unary("sqrt", Math.sqrt, (x) => 0.5 / Math.sqrt(x), concave, NOT_NEGATIVE),
  EXP,
  LN,
  logarithm("log2", Math.log2, Math.LOG2E),
  logarithm("log10", Math.log10, Math.LOG10E),
  wave("sin", Math.sin, Math.cos, Math.PI / 2),
  wave("cos", Math.cos, (x) => -Math.sin(x), 0),
  {
    ...unary(
      "tan",
      Math.tan,
      (x) => 1 / Math.cos(x) ** 2,
      (x) => convexAbove(tangentImage(x).reduce(hull)),
    ),
    image: tangentImage,
  },
  unary("asin", Math.asin, (x) => 1 / Math.sqrt((1 - x) * (1 + x)), convexAbove, [-1, 1]),
  unary("acos", Math.acos, (x) => -1 / Math.sqrt((1 - x) * (1 + x)), concaveAbove, [-1, 1]),
  unary("atan", Math.atan, (x) => 1 / (1 + x * x), concaveAbove),
  unary("sinh", Math.sinh, Math.cosh, convexAbove),
  unary("cosh", Math.cosh, Math.sinh, convex),
  unary("tanh", Math.tanh, (x) => 1 / Math.cosh(x) ** 2, concaveAbove),
  unary("asinh", Math.asinh, (x) => 1 / Math.hypot(x, 1), concaveAbove),
  unary("acosh", Math.acosh, (x) => 1 / Math.sqrt((x - 1) * (x + 1)), concave, [1, Infinity]),
  unary("atanh", Math.atanh, (x) => 1 / ((1 - x) * (1 + x)), convexAbove, [-1, 1]),
];
