import type { Random } from "../../kernel/random.js";
import type { IntVar } from "../../kernel/types.js";
import { Bandit } from "../bandit.js";
import { PARAMETERS } from "../parameters.js";
import type { Neighbourhood } from "./neighbourhoods.js";
import type { Representation } from "./representations.js";
import type { Solution } from "./solution.js";

/** The neighbourhoods of one representation, with their names. */
export interface Family {
  readonly representation: Representation;
  readonly neighbourhoods: readonly (readonly [name: string, keep: Neighbourhood])[];
}

/** One neighbourhood of a solution. */
export interface Pick {
  readonly name: string;
  readonly decisions: readonly IntVar[];
  /** The variables that keep their values. */
  readonly kept: IntVar[];
  /** To be called once it has been searched. It was easy if that improved, or ended within its budget. */
  record(wasEasy: boolean, reward: number, work: number): void;
}

/** The fraction of a solution to open, steered so that about half of the searches are easy. */
class Freedom {
  private uses = 0;

  constructor(public fraction: number) {}

  /** The steps shrink with use, so that a poor first guess costs few moves. */
  adapt(wasEasy: boolean): void {
    const { firstFreedomStep, leastFreedomStep, leastFreedom, mostFreedom } = PARAMETERS.neighbourhoods;
    const step = 1 + Math.max(leastFreedomStep, firstFreedomStep / Math.sqrt(++this.uses));
    const odds = (this.fraction / (1 - this.fraction)) * (wasEasy ? step : 1 / step);
    this.fraction = Math.min(mostFreedom, Math.max(leastFreedom, odds / (1 + odds)));
  }
}

interface FamilyRecord {
  readonly choice: Bandit;
  /** A neighbourhood that has not been used starts from the freedom of the one that was used last. */
  readonly freedoms: (Freedom | undefined)[];
  latestFraction: number;
}

/** Draws neighbourhoods according to what each has gained for its work, and sizes them. */
export class Picker {
  private readonly choice: Bandit;
  private readonly records: readonly FamilyRecord[];

  constructor(
    private readonly families: readonly Family[],
    random: Random,
  ) {
    const { firstFreedom, firstOpen } = PARAMETERS.neighbourhoods;
    this.choice = new Bandit(families.length, random);
    this.records = families.map(({ representation, neighbourhoods }) => ({
      choice: new Bandit(neighbourhoods.length, random),
      freedoms: [],
      latestFraction: Math.min(firstFreedom, firstOpen / representation.decisions.length),
    }));
  }

  /** `scale` widens the neighbourhood. There must be a family. */
  pick(from: Solution, scale: number): Pick {
    const f = this.choice.pick();
    const { representation, neighbourhoods } = this.families[f];
    const record = this.records[f];
    const n = record.choice.pick();
    const [name, keep] = neighbourhoods[n];
    const freedom = (record.freedoms[n] ??= new Freedom(record.latestFraction));
    const fraction = Math.min(PARAMETERS.neighbourhoods.mostFreedom, freedom.fraction * scale);
    return {
      name: `${representation.name}, ${name}`,
      decisions: representation.decisions,
      kept: representation.fixed(keep(fraction, from), from),
      record: (wasEasy, reward, work) => {
        freedom.adapt(wasEasy);
        record.latestFraction = freedom.fraction;
        this.choice.record(f, reward, work);
        record.choice.record(n, reward, work);
      },
    };
  }
}

/** The square root keeps one lucky gain from settling the choice for long. */
export function rewardFor(gain: number, usualGain: number): number {
  return gain > 0 ? Math.min(PARAMETERS.neighbourhoods.mostReward, Math.sqrt(gain / usualGain)) : 0;
}
