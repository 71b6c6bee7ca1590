import { BasicGroup } from "../../groups/basic-group.js";
import { Scope } from "../../groups/scope.js";
import type { Engine } from "../../kernel/engine.js";
import type { Group as KernelGroup } from "../../kernel/group.js";
import { Status } from "../../kernel/types.js";
import { conjunction, type Formula } from "./combinators.js";
import type { Group, Member } from "../types/custom.js";
import { checkFunction, misuse } from "../checks.js";

/** Nothing more is scheduled in a turn after this many runs, so that an abort is seen. */
const RUNS_PER_TURN = 1 << 12;

/** Each formula becomes a basic group, and so one member however many propagators it has. */
export function customGroup(create: () => Group, formulas: readonly Formula[]): Formula {
  return conjunction("group", formulas, {
    post(outer, parts) {
      const { engine, group, context } = outer.within(new GroupAdapter(outer.engine, create()));
      const scope = new Scope(engine, group, { ...context, exposesClauses: true });
      for (const { definition, args } of parts)
        definition.post(scope.within(new BasicGroup(engine)), args, "default");
    },
  });
}

/** Leaves the order of runs to a user's group, and keeps to itself all that correctness rests on. */
class GroupAdapter implements KernelGroup {
  private readonly members = new Map<number, Member>();
  private readonly waiting = new Set<number>();
  /** Those waiting of which the user's group has not heard in this turn. */
  private news: number[] = [];
  /** A cell: the members that are not entailed. */
  private readonly live: number;
  private epoch = 0;
  private runs = 0;
  private hasFailed = false;
  private mayRun = false;

  constructor(
    private readonly engine: Engine,
    private readonly group: Group,
  ) {
    checkFunction(group?.schedule, "schedule, in the group that argument 1 of group returns,");
    checkFunction(group.propagate, "propagate, in the group that argument 1 of group returns,");
    this.live = engine.cells.make(0);
  }

  admit(propagator: number): void {
    this.members.set(propagator, { index: this.members.size, run: () => this.run(propagator) });
    this.engine.cells.set(this.live, this.engine.cells.get(this.live) + 1);
  }

  schedule(propagator: number): void {
    this.dropStaleQueue();
    this.waiting.add(propagator);
    this.news.push(propagator);
  }

  propagate(): Status {
    this.dropStaleQueue();
    this.runs = 0;
    this.hasFailed = false;
    if (this.waiting.size > 0) this.takeTurn();
    if (this.hasFailed) return Status.Failed;
    if (this.waiting.size > 0) return Status.Unfinished;
    return this.engine.cells.get(this.live) === 0 ? Status.Entailed : Status.Active;
  }

  private takeTurn(): void {
    this.news = [...this.waiting];
    this.passOnNews();
    const result: unknown = this.group.propagate();
    this.mayRun = false;
    if (result instanceof Promise) throw misuse("the result of a group's propagate", "nothing", result);
    if (this.runs === 0)
      throw new Error("a group's propagate must run at least one of the scheduled members");
  }

  private run(propagator: number): ReturnType<Member["run"]> {
    const { engine } = this;
    if (!this.mayRun) throw new Error("a member can be run only by its group's propagate");
    if (this.hasFailed) return "failed";
    if (!this.waiting.delete(propagator)) return "active";
    this.runs++;
    const status = engine.run(propagator);
    this.hasFailed = status === Status.Failed;
    if (this.hasFailed) return "failed";
    if (this.runs < RUNS_PER_TURN) this.passOnNews();
    if (status !== Status.Entailed) return "active";
    engine.cells.set(this.live, engine.cells.get(this.live) - 1);
    return "entailed";
  }

  private passOnNews(): void {
    this.mayRun = false;
    for (const propagator of this.news.splice(0)) this.group.schedule(this.members.get(propagator)!);
    this.mayRun = true;
  }

  private dropStaleQueue(): void {
    if (this.epoch === this.engine.epoch) return;
    this.epoch = this.engine.epoch;
    this.waiting.clear();
    this.news = [];
  }
}
