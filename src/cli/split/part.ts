import { InputError } from "../../kernel/errors.js";
import { SharedObjective } from "../../solver/split/shared-objective.js";
import { toFailure } from "../../solver/threads/failure.js";
import type { Solution } from "../../solver/threads/messages.js";
import { type Client, type Ending, Team } from "../../solver/threads/team.js";
import { describeFailure } from "../diagnostics.js";
import { threadCount } from "../flags.js";
import type { RunContext } from "../solve.js";
import { whenAborted } from "../stopping.js";
import { SolverThread } from "../threads/solver-thread.js";
import {
  compareObjectives,
  type Manifest,
  processorSeconds,
  type SolutionFile,
  SplitFolder,
} from "./folder.js";

/** The exit code of a part that was stopped, so that Slurm and GNU parallel do not count it as done. */
const UNFINISHED = 3;
/** How often a part writes its best solution and looks for the others'. */
const SHARE_MILLISECONDS = 500;
/** A list of solutions is written this often, or when it has this many characters. */
const LIST_MILLISECONDS = 10_000;
const LIST_CHARACTERS = 1 << 22;

/** `--part`. Resolves to the exit code. */
export async function solvePart(part: number, path: string, context: RunContext): Promise<number> {
  const { folder, manifest } = SplitFolder.open(path);
  if (part > manifest.parts) throw new InputError(`${path} has ${manifest.parts} parts, so no part ${part}`);
  const isDone = part > manifest.cubes.length || folder.readFinish(part) !== undefined;
  const ending = isDone ? "complete" : await new PartRun(part, folder, manifest).run(context);
  if (typeof ending === "object") {
    process.stderr.write(describeFailure(ending));
    return 1;
  }
  const state = {
    stopped: "was stopped; run it again",
    satisfied: "is not needed further: there is a solution",
  };
  process.stderr.write(
    `Part ${part} ${ending === "stopped" || ending === "satisfied" ? state[ending] : "is finished"}.\n`,
  );
  return ending === "stopped" ? UNFINISHED : 0;
}

/** One attempt at a part. It only adds files, so any number of attempts may be killed, or run at once. */
class PartRun implements Client {
  private readonly isEnumeration: boolean;
  private readonly shared = new SharedObjective();
  private readonly warnings = new Set<string>();
  /** Not yet written: the latest solutions of an enumeration, or else one that beats `best`. */
  private pending: Solution[] = [];
  private pendingCharacters = 0;
  private readonly listed: string[] = [];
  private best: SolutionFile | undefined;
  private team!: Team;
  end!: (ending: Ending) => void;

  constructor(
    private readonly part: number,
    private readonly folder: SplitFolder,
    private readonly manifest: Manifest,
  ) {
    this.isEnumeration = manifest.all && manifest.goal === "satisfy";
  }

  async run({ settings, stop }: RunContext): Promise<Ending> {
    const { folder, manifest, part, isEnumeration } = this;
    this.share();
    if (this.isSatisfied) return "satisfied";
    const source = folder.readModelFile("model.fzn", manifest);
    const threads = threadCount({ parallel: settings.parallel ?? manifest.threads });
    const team = (this.team = new Team(
      Array.from({ length: threads }, () => new SolverThread()),
      this,
    ));
    const timer = setInterval(
      () => this.shareOrEnd(),
      isEnumeration ? LIST_MILLISECONDS : SHARE_MILLISECONDS,
    );
    const ending = await new Promise<Ending>((resolve) => {
      this.end = resolve;
      whenAborted(stop, () => team.end("stopped"));
      team.start({
        input: { source, part: { cube: manifest.cubes[part - 1], best: this.shared.memory } },
        options: manifest.options,
        solutionLimit: isEnumeration ? Infinity : 1,
        reportsStatistics: false,
      });
    });
    clearInterval(timer);
    this.writePending();
    if (ending === "complete" || ending === "unbounded") {
      const restsOn = this.best ? [this.best.name] : this.listed;
      const [isUnbounded, warnings] = [ending === "unbounded", [...this.warnings]];
      folder.writeFinish(part, { restsOn, isUnbounded, warnings, seconds: processorSeconds() });
    }
    return ending;
  }

  isFull(): boolean {
    return false;
  }

  bestObjective(): number | undefined {
    return (this.pending[0] ?? this.best)?.objective;
  }

  matches(objective: number): boolean {
    const best = this.bestObjective();
    return best !== undefined && compareObjectives(this.manifest.goal, best, objective) <= 0;
  }

  receive(solution: Solution): void {
    if (!this.isEnumeration && this.matches(solution.objective)) return;
    if (!this.isEnumeration) this.pending = [];
    this.pending.push(solution);
    this.pendingCharacters += solution.text.length;
  }

  update(): void {
    if (this.pendingCharacters > LIST_CHARACTERS) this.shareOrEnd();
  }

  warn(message: string): void {
    if (!this.warnings.has(message)) process.stderr.write(`Warning: ${message}\n`);
    this.warnings.add(message);
  }

  private get isSatisfied(): boolean {
    return this.manifest.goal === "satisfy" && this.best !== undefined;
  }

  private shareOrEnd(): void {
    try {
      this.share();
      if (this.isSatisfied) this.team.end("satisfied");
    } catch (error) {
      this.team.end(toFailure(error));
    }
  }

  private share(): void {
    this.writePending();
    if (this.isEnumeration) return;
    const { goal } = this.manifest;
    const [found] = this.folder
      .solutionFiles()
      .sort((a, b) => compareObjectives(goal, a.objective, b.objective));
    if (found === undefined || this.matches(found.objective)) return;
    // Reading it refuses a file that is damaged or foreign, before anything rests on it.
    this.folder.readSolutions(found);
    this.best = found;
    if (goal !== "satisfy") this.shared.write(found.objective);
  }

  private writePending(): void {
    const { pending } = this;
    if (pending.length === 0) return;
    const file = this.folder.writeSolutions(
      this.part,
      pending[0].objective,
      pending.map(({ text }) => text),
    );
    if (this.isEnumeration) this.listed.push(file.name);
    else this.best = file;
    this.pending = [];
    this.pendingCharacters = 0;
  }
}
