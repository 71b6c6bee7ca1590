import type { Steps } from "../../search/context.js";
import type { Condition, Cube } from "./cube.js";
import type { Cut, LookAhead, Probe } from "./look-ahead.js";

/** Cuts that leave work on one side only make no new cube, so their number is limited. */
const CUTS_PER_CUBE = 6;

interface Node {
  /** The conditions on the way here from the root. */
  readonly path: Cube;
  /** Undefined if the probe finished the node. */
  readonly probe: Probe | undefined;
  sides?: readonly Node[];
}

function sidesOf({ variable, value }: Cut): Condition[] {
  return [
    [variable, "<=", value],
    [variable, ">", value],
  ];
}

/**
 * The unfinished leaves below a node, as cubes that cover all of it. Where one side of a cut is finished, the cut
 * is dropped and not the side: a probe's proof may rest on presolve or on an assumed range, so a part makes it again.
 */
function coverOf({ probe, sides }: Node): { cube: Cube; difficulty: number }[] {
  if (sides === undefined) return probe ? [{ cube: [], difficulty: probe.difficulty }] : [];
  const covers = sides.map(coverOf);
  if (covers.some((cover) => cover.length === 0)) return covers.flat();
  return covers.flatMap((cover, side) =>
    cover.map(({ cube, difficulty }) => ({ cube: [sides[side].path.at(-1)!, ...cube], difficulty })),
  );
}

/** Grows a binary tree of cuts, always at its hardest leaf. */
export class Cutter {
  private root: Node = { path: [], probe: undefined };

  constructor(
    private readonly lookAhead: LookAhead,
    private readonly conflictsPerProbe: number,
  ) {}

  /** At any moment these are disjoint and cover the whole space. The hardest comes first, so that it starts first. */
  get cubes(): Cube[] {
    const cover = coverOf(this.root).sort((a, b) => b.difficulty - a.difficulty);
    return cover.length > 0 ? cover.map(({ cube }) => cube) : [[]];
  }

  /** Cuts until there are `count` cubes, or none can be cut. */
  *grow(count: number): Steps {
    this.root = yield* this.nodeAt([]);
    const open = this.root.probe ? [this.root] : [];
    let uncut = 0;
    for (
      let cuts = 0;
      open.length > 0 && open.length + uncut < count && cuts < CUTS_PER_CUBE * count;
      cuts++
    ) {
      const leaf = open.sort((a, b) => a.probe!.difficulty - b.probe!.difficulty).pop()!;
      const cut = yield* this.lookAhead.bestCut(leaf.path, leaf.probe!);
      if (cut === undefined) {
        uncut++;
        continue;
      }
      const sides: Node[] = [];
      for (const condition of sidesOf(cut))
        sides.push(yield* this.nodeAt([...leaf.path, condition], leaf.probe));
      leaf.sides = sides;
      open.push(...sides.filter(({ probe }) => probe !== undefined));
    }
  }

  private *nodeAt(path: Cube, parent?: Probe): Steps<Node> {
    return { path, probe: yield* this.lookAhead.probe(path, this.conflictsPerProbe, parent) };
  }
}
