import { decode } from "../../flatzinc/read/encoding.js";
import type { MiniZincJob, MiniZincMessage } from "../../minizinc/embedded.js";
import { faultIn } from "../../minizinc/origins.js";
import type { Failure } from "../../solver/threads/failure.js";
import type { Solution as Found } from "../../solver/threads/messages.js";
import { clashOfRules } from "../solving/diagnosis.js";
import { errorOf } from "../solving/errors.js";
import { checkOptions } from "../solving/options.js";
import { type Problem, search } from "../solving/search.js";
import type { Source } from "../threads/tasks.js";
import type {
  Explanation,
  MiniZincOptions,
  MiniZincSolution,
  MiniZincValues,
  Rule,
  Search,
} from "../types/solving.js";
import { Compiler } from "./compiler.js";
import { fieldsFromJson } from "./json.js";
import { errorIn, sourcesOf, sourcesToExplain, sourcesToSolve, warningsOf } from "./sources.js";

/**
 * Compiles a MiniZinc model with its data, and solves it. Yields one solution, or all, or each that improves on the
 * last. `Values` is the type that you expect of the output variables; nothing checks it.
 */
export function solveMiniZinc<Values = MiniZincValues>(
  model: string,
  options: MiniZincOptions<Values> = {},
): Search<MiniZincSolution<Values>> {
  checkOptions(options, ["data", "freeSearch", "onWarning"]);
  const problem = new MiniZincProblem<Values>(sourcesOf(model, options.data), { ...options });
  return search(problem, options) as Search<MiniZincSolution<Values>>;
}

interface Diagnosis {
  readonly explanation?: Explanation<Rule>;
}

class MiniZincProblem<Values> implements Problem<MiniZincSolution<Values>, Diagnosis> {
  private readonly compiler = new Compiler();
  private outputModel = "";
  private flatZinc: Uint8Array = new Uint8Array();

  constructor(
    private readonly sources: MiniZincJob,
    private readonly options: MiniZincOptions<Values>,
  ) {}

  async load(stop: AbortSignal): Promise<Source | undefined> {
    const { compiler, sources } = this;
    const rewritten = sourcesToSolve(sources);
    let answer = await compiler.compile(rewritten, stop);
    // The rewriting moves columns, so an error is found again in the text as it was written.
    if (answer && !answer.compiled && JSON.stringify(rewritten.files) !== JSON.stringify(sources.files))
      answer = await compiler.compile({ ...rewritten, files: sources.files }, stop);
    if (answer === undefined) return undefined;
    if (answer.compiled === undefined) throw errorIn(answer);
    for (const warning of warningsOf(answer)) this.options.onWarning?.(warning);
    ({ flatZinc: this.flatZinc, outputModel: this.outputModel } = answer.compiled);
    return { flatZinc: this.flatZinc, printsAssignments: true };
  }

  async read(found: readonly Found[]): Promise<MiniZincSolution<Values>[]> {
    const answer = await this.compiler.format(
      this.outputModel,
      found.map(({ text }) => text),
    );
    const solutions = answer.messages.filter(({ type }) => type === "solution");
    if (solutions.length !== found.length) throw errorIn(answer);
    return found.map(({ goal, objective }, i) => ({
      objective: goal === "satisfy" ? undefined : objective,
      ...contentOf<Values>(solutions[i]),
    }));
  }

  async diagnose(stop: AbortSignal): Promise<Diagnosis> {
    const { explain, seed = 0 } = this.options;
    for (const sources of explain ? sourcesToExplain(this.sources) : []) {
      const { compiled } = (await this.compiler.compile(sources, stop)) ?? {};
      if (compiled) return { explanation: await clashOfRules({ flatZinc: compiled.flatZinc }, seed, stop) };
    }
    return {};
  }

  /** The user has never seen the FlatZinc, so its places and names would be no help. */
  errorOf(failure: Failure): Error {
    const { message } = faultIn(decode(this.flatZinc), failure.message, failure.place);
    return errorOf({ ...failure, message, place: undefined });
  }

  close(): void {
    this.compiler.close();
  }
}

function contentOf<Values>({ output }: MiniZincMessage): Omit<MiniZincSolution<Values>, "objective"> {
  const { json, default: text = "" } = output as { json: Record<string, unknown>; default?: string };
  return { values: fieldsFromJson(json) as Values, text };
}
