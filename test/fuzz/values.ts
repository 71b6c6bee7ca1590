// Ground arguments for any predicate, drawn from its signature, and usually such that it holds.
import { IntSet } from "../../src/kernel/int-set.js";
import type { Random } from "../../src/kernel/random.js";
import type { Predicate, Type, Value } from "./sketch.js";

export type Ground = Value | Value[];

const SHAPE_ATTEMPTS = 3000;
const SOLUTION_ATTEMPTS = 25;

/** Magnitudes at which 32-bit, 53-bit and product arithmetic go wrong. */
const LANDMARKS = [46341, 2 ** 26, 94906266, 2 ** 31, 2 ** 32, 1e12, 2 ** 50, 2 ** 51, 2 ** 52 - 4];

export class Values {
  /** The usual length of an array in the current call. */
  private length = 0;
  private low = 0;

  constructor(
    private readonly random: Random,
    private readonly longestArray: number,
    private readonly isWide: boolean,
  ) {}

  /** Well-formed arguments. With `shouldHold`, some effort goes into making them a solution. */
  draw(predicate: Predicate, shouldHold: boolean): Ground[] {
    const { signature } = predicate;
    const args = this.wellFormed(predicate);
    const holds = () => predicate.holds(args as never);
    const open = [...signature.keys()].filter((i) => signature[i].startsWith("var"));
    const result = open.findLast((i) => signature[i] === "var int");
    for (let attempt = 0; shouldHold && attempt < SOLUTION_ATTEMPTS && !holds(); attempt++) {
      for (const i of open) {
        const old = args[i];
        args[i] = Array.isArray(old) ? old.map(() => this.item(signature[i])) : this.item(signature[i]);
      }
      if (result === undefined) continue;
      for (const candidate of this.likelyResults(args)) if (!holds()) args[result] = candidate;
    }
    return args;
  }

  subset(low: number, high: number) {
    return IntSet.of(
      IntSet.range(low, high)
        .values()
        .filter(() => this.random.chance(0.6)),
    );
  }

  private likelyResults([x, y]: Ground[]) {
    const small = [this.random.between(-4, 0), this.random.between(1, 3), this.random.between(4, 9)];
    if (typeof x !== "number" || typeof y !== "number" || y === 0) return small;
    const exact = [x * y, x + y, Math.trunc(x / y), x % y, x ** y, x, y].map((value) => value + 0);
    return exact.filter((value) => Number.isInteger(value) && Math.abs(value) < 2 ** 52 - 4);
  }

  private wellFormed(predicate: Predicate): Ground[] {
    const { random } = this;
    for (let attempt = 0; attempt < SHAPE_ATTEMPTS; attempt++) {
      this.length = random.chance(0.08) ? random.below(2) : random.between(2, this.longestArray);
      this.low = random.pick([-2, 0, 0, 1, 1]);
      const args = predicate.signature.map((type) => this.argument(type));
      this.reshape(predicate, args);
      if (predicate.validate?.(args as never) === undefined) return args;
    }
    throw new Error(`cannot draw well-formed arguments for ${predicate.name}: add its shape to reshape()`);
  }

  private argument(type: Type): Ground {
    if (!type.endsWith("[]")) return this.item(type);
    return this.list(this.random.chance(0.9) ? this.length : this.random.below(5), () => this.item(type));
  }

  private item(type: Type): Value {
    const { random, low } = this;
    if (type.includes("bool")) return Number(random.chance(0.55));
    if (type.includes("set")) return this.subset(low, low + 2);
    if (this.isWide && random.chance(0.4))
      return random.pick([1, 1, -1]) * random.pick(LANDMARKS) + random.between(-1, 1);
    if (!type.startsWith("var") && random.chance(0.2)) return random.between(-3, 6);
    return random.between(low, low + Math.max(2, this.length - random.below(2)));
  }

  private list<T>(length: number, item: (i: number) => T) {
    return Array.from({ length }, (_, i) => item(i));
  }

  /** Puts in the structure that independent draws would hardly ever have. */
  private reshape({ name, signature }: Predicate, args: Ground[]) {
    const { random, length, low } = this;
    const count = (args[0] as Value[]).length;
    if (/_table_/.test(name)) {
      args[1] = this.list(count * random.below(12), () => this.item(`var ${signature[1]}` as Type));
    } else if (/_regular/.test(name)) {
      const states = random.between(1, 3);
      const target = () => (name.endsWith("nfa") ? this.subset(1, states) : random.between(0, states));
      const parts = [states, IntSet.range(low, low + 2), this.list(3 * states, target), 1];
      parts.push(this.subset(1, states));
      if (name.includes("cost")) parts.push(this.list(3 * states, () => random.between(-1, 2)));
      args.splice(-parts.length, parts.length, ...parts);
    } else if (/_mdd/.test(name)) {
      // Two nodes a level, and three edges from each.
      const from = this.list(6 * count, (edge) => 1 + Math.floor(edge / 3));
      const levelOf = (node: number) => Math.ceil(node / 2);
      const parts: Ground[] = [
        this.list(2 * count, (i) => levelOf(i + 1)),
        from,
        from.map((_, edge) => this.subset(low + (edge % 3), low + (edge % 3))),
        from.map((node) => (levelOf(node) === count ? 0 : 2 * levelOf(node) + random.between(1, 2))),
      ];
      if (name.includes("cost")) parts.push(from.map(() => random.between(-1, 2)));
      args.splice(-parts.length, parts.length, ...parts);
    } else if (signature.join().startsWith("int[],int[],int,var bool[],var bool[]")) {
      const ends = () => this.list(length, () => low + random.below((args[3] as Value[]).length));
      args.splice(0, 3, ends(), ends(), low);
    } else if (/circuit|inverse/.test(name) && random.chance(0.9)) {
      signature.forEach((type, i) => type === "int" && (args[i] = low));
    } else if (/^int_lin|^bool_lin/.test(name)) {
      args[0] = (args[0] as number[]).map((weight) => (random.chance(0.4) ? 0 - weight : weight));
    }
  }
}
