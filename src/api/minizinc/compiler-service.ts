// The part of the compiler's worker that is the same in a browser and in Node.
import { compile, formattingJob } from "../../minizinc/compile.js";
import type { EmbeddedMiniZinc, MiniZincJob, MiniZincMessage } from "../../minizinc/embedded.js";
import { SOLUTION_END } from "../../flatzinc/protocol.js";
import { serve } from "../threads/worker-scope.js";

/** Where the files of the package `minizinc` are. Node looks for them from `origin`, and a browser has the rest. */
export interface Locations {
  readonly origin: string;
  readonly scriptURL: string;
  readonly wasmURL: string;
  readonly dataURL: string;
}

export type Order =
  | { readonly type: "compile"; readonly sources: MiniZincJob }
  /** The solutions are FlatZinc's assignments. */
  | { readonly type: "format"; readonly outputModel: string; readonly solutions: readonly string[] };

export interface Answer {
  readonly messages: readonly MiniZincMessage[];
  /** What MiniZinc wrote last, if it failed. */
  readonly complaint?: string;
  readonly compiled?: { readonly flatZinc: Uint8Array; readonly outputModel: string };
}

export type Request = Order & { readonly locations: Locations };

export interface Platform {
  /** `nextLine` stands in for standard input, and is undefined at its end. */
  load(locations: Locations, nextLine: () => string | undefined): Promise<EmbeddedMiniZinc>;
  /** Blocks until the next request, where a worker can. */
  awaitRequest?(): Request;
}

/** Long lines are broken between items, because the script takes time quadratic in the length of a line. */
const LINE = /[^\n]{0,200}(?:\n|, )|[^\n]*?(?:\n|, )/g;
/** MiniZinc acts on no input until its buffer is full, so it asks for more than this only when it has caught up. */
const PADDING = new Array<string>(33).fill(" ".repeat(255));

/** Last first. */
function linesOf(solutions: readonly string[]): string[] {
  const text = solutions.map((assignments) => assignments + SOLUTION_END).join("");
  return [...text.match(LINE)!.map((line) => line.trimEnd()), ...PADDING].reverse();
}

/**
 * MiniZinc formats solutions from its standard input, and an instance that has met the end of that never reads again.
 * So where it can, this keeps the input open between requests. Elsewhere each batch takes a new instance.
 */
export class CompilerService {
  private readonly post = serve<Request, Answer>((request) => void this.handle(request));
  private instance: Promise<EmbeddedMiniZinc> | undefined;
  private isSpent = false;
  private nextLine: () => string | undefined = () => undefined;

  constructor(private readonly platform: Platform) {}

  private async handle(request: Request): Promise<void> {
    let next: Request | undefined;
    try {
      if (request.type === "format") this.renewIfSpent(request.locations);
      const minizinc = await (this.instance ??= this.load(request.locations));
      if (request.type === "compile") await this.compile(minizinc, request.sources);
      else next = await this.format(minizinc, request);
    } catch (error) {
      this.instance = undefined;
      return this.post({ messages: [], complaint: (error as Error).message });
    }
    if (next !== undefined) return this.handle(next);
    this.renewIfSpent(request.locations);
  }

  private load(locations: Locations): Promise<EmbeddedMiniZinc> {
    this.isSpent = false;
    return this.platform.load(locations, () => this.nextLine());
  }

  private renewIfSpent(locations: Locations): void {
    // If it fails, the next request says so.
    if (this.isSpent) (this.instance = this.load(locations)).catch(() => {});
  }

  private async compile(minizinc: EmbeddedMiniZinc, sources: MiniZincJob): Promise<void> {
    const { compiled, messages, result } = await compile(minizinc, sources);
    // A crash may have damaged it.
    if (result.code < 0) this.isSpent = true;
    if (compiled === undefined) this.post({ messages, complaint: result.stderr });
    else
      this.post({
        messages,
        compiled: { ...compiled, flatZinc: new TextEncoder().encode(compiled.flatZinc) },
      });
  }

  /** Answers this request, and any more for the same model that follow it. Returns the first that was not. */
  private async format(
    minizinc: EmbeddedMiniZinc,
    { outputModel, solutions }: Extract<Order, { type: "format" }>,
  ): Promise<Request | undefined> {
    const messages: MiniZincMessage[] = [];
    let lines = linesOf(solutions);
    let other: Request | undefined;
    this.nextLine = () => {
      if (lines.length > 0 || other !== undefined || !this.platform.awaitRequest) return lines.pop();
      this.post({ messages: messages.splice(0) });
      const request = this.platform.awaitRequest();
      if (request.type === "format" && request.outputModel === outputModel)
        lines = linesOf(request.solutions);
      else other = request;
      return lines.pop();
    };
    this.isSpent = true;
    const job = formattingJob(outputModel, ["--non-unique"]);
    const { code, stderr } = await minizinc.run(job, (message) => messages.push(message));
    if (other === undefined) this.post({ messages, complaint: code === 0 ? undefined : stderr });
    return other;
  }
}
