import { InputError } from "../../kernel/errors.js";
import { IntSet } from "../../kernel/int-set.js";
import { Annotation, type AnnotationValue } from "../../model/model.js";
import type { ModelBuilder } from "./builder.js";
import { NO_ANNOTATIONS } from "./flat-model.js";
import { Kind } from "./kinds.js";
import { MAX_ARRAY_LENGTH } from "./limits.js";
import { Byte, type Scanner } from "./scanner.js";

/** Annotations that only matter to the compiler and its tools. */
const UNUSED_ANNOTATION =
  /^(mzn_path|mzn_check_|mzn_rhs_|ctx_|promise_|is_defined_var|domain_change_|maybe_partial)/;

/** What expressions have in common in both formats. Reading one returns its value and leaves its type in `kind`. */
export abstract class ExpressionReader {
  kind = Kind.Undeclared;
  /** The kinds of the arguments last read by `arguments`. */
  readonly argumentKinds: Kind[] = [];
  /** The items of the lists being read, so that each list is allocated once and at its final size. */
  private readonly stack: AnnotationValue[] = [""];
  private top = 0;
  private readonly ranges = new Map<number, IntSet>();
  private readonly atoms = new Map<number, Annotation>();
  private readonly unused = new Map<string, boolean>();
  private lastAnnotations = NO_ANNOTATIONS;

  constructor(
    protected readonly scanner: Scanner,
    protected readonly builder: ModelBuilder,
  ) {}

  /** Within an annotation a name that is not declared is itself an annotation. */
  abstract expression(inAnnotation: boolean): AnnotationValue;

  arguments(opener: Byte, closer: Byte): AnnotationValue[] {
    const base = this.top;
    for (let more = this.scanner.open(opener, closer); more; more = this.scanner.more(closer)) {
      this.push(this.expression(false));
      this.argumentKinds[this.top - base - 1] = this.kind;
    }
    return this.popFrom(base);
  }

  list(opener: Byte, closer: Byte, inAnnotation: boolean): AnnotationValue[] {
    const base = this.top;
    let kinds = Kind.Array;
    for (let more = this.scanner.open(opener, closer); more; more = this.scanner.more(closer)) {
      this.push(this.expression(inAnnotation));
      kinds |= this.kind & Kind.Array ? Kind.Other : this.kind;
    }
    this.kind = kinds;
    return this.popFrom(base);
  }

  /** The annotation without arguments called `id`. */
  atom(id: number): Annotation {
    let atom = this.atoms.get(id);
    if (atom === undefined) this.atoms.set(id, (atom = new Annotation(this.builder.names.text(id), [])));
    return atom;
  }

  isUnused({ name }: Annotation): boolean {
    if (this.builder.keepsPaths && name === "mzn_path") return false;
    let isUnused = this.unused.get(name);
    if (isUnused === undefined) this.unused.set(name, (isUnused = UNUSED_ANNOTATION.test(name)));
    return isUnused;
  }

  /** An equal list, which is the previous one if possible: a named `forall` annotates a long run of constraints. */
  share(annotations: readonly Annotation[] | undefined): readonly Annotation[] {
    if (annotations === undefined || annotations.length === 0) return NO_ANNOTATIONS;
    const isSame = (a: Annotation, b: Annotation): boolean =>
      a.name === b.name && a.args.length === b.args.length && a.args.every((arg, i) => arg === b.args[i]);
    const last = this.lastAnnotations;
    if (last.length !== annotations.length || !last.every((a, i) => isSame(a, annotations[i]))) {
      this.lastAnnotations = annotations;
    }
    return this.lastAnnotations;
  }

  /** The value of the name just read. */
  lookUp(id: number, inAnnotation: boolean): AnnotationValue {
    this.kind = this.builder.kindOf(id);
    if (this.kind !== Kind.Undeclared) return this.builder.valueOf(id);
    if (inAnnotation) return this.typed(this.atom(id), Kind.Other);
    throw new InputError(`${this.builder.names.text(id)} is not declared`, this.scanner.placeOfLastName());
  }

  protected typed<T>(value: T, kind: Kind): T {
    this.kind = kind;
    return value;
  }

  protected number(): number {
    const value = this.scanner.number();
    return this.typed(
      value,
      this.scanner.wasFloat ? Kind.Float : Number.isFinite(value) ? Kind.Int : Kind.Other,
    );
  }

  /** Small ranges are shared, since most variables have one of a few domains. */
  protected range(low: number, high: number): IntSet {
    if (low === Infinity || high === -Infinity) return IntSet.EMPTY;
    if (low < -512 || low >= 512 || high < 0 || high >= 2 ** 20) return IntSet.range(low, high);
    const key = (low << 20) | high;
    let range = this.ranges.get(key);
    if (range === undefined) this.ranges.set(key, (range = IntSet.range(low, high)));
    return range;
  }

  /** A set of floats is carried as an annotation, whose arguments are the two ends of each range. */
  protected floatSet(bounds: readonly AnnotationValue[]): Annotation {
    return this.typed(new Annotation("float_set", bounds), Kind.Other);
  }

  private push(value: AnnotationValue): void {
    if (this.top === MAX_ARRAY_LENGTH)
      this.scanner.fail(`an array has more than ${MAX_ARRAY_LENGTH} elements`);
    this.stack[this.top++] = value;
  }

  private popFrom(base: number): AnnotationValue[] {
    const { stack, top } = this;
    this.top = base;
    // V8 learns to allocate the results of a literal among long-lived objects, which spares copying them twice.
    switch (top - base) {
      case 1:
        return [stack[base]];
      case 2:
        return [stack[base], stack[base + 1]];
      case 3:
        return [stack[base], stack[base + 1], stack[base + 2]];
      case 4:
        return [stack[base], stack[base + 1], stack[base + 2], stack[base + 3]];
      default:
        return stack.slice(base, top);
    }
  }
}
