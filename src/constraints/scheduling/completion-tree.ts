/**
 * The earliest time by which a set of tasks can all be done on one machine, and the same with one candidate added
 * (Vilím's Θ-Λ tree). Leaves are in order of earliest start.
 */
export class CompletionTree {
  private readonly firstLeaf: number;
  private readonly work: Float64Array;
  private readonly end: Float64Array;
  private readonly workWithOne: Float64Array;
  private readonly endWithOne: Float64Array;

  constructor(leafCount: number) {
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(leafCount, 1)));
    this.work = new Float64Array(2 * this.firstLeaf);
    this.end = new Float64Array(2 * this.firstLeaf);
    this.workWithOne = new Float64Array(2 * this.firstLeaf);
    this.endWithOne = new Float64Array(2 * this.firstLeaf);
  }

  get completion(): number {
    return this.end[1];
  }

  get completionWithCandidate(): number {
    return this.endWithOne[1];
  }

  clear(): void {
    this.work.fill(0);
    this.workWithOne.fill(0);
    this.end.fill(-Infinity);
    this.endWithOne.fill(-Infinity);
  }

  isMember(leaf: number): boolean {
    return this.work[this.firstLeaf + leaf] > 0;
  }

  setMember(leaf: number, length: number, ect: number): void {
    this.set(leaf, length, ect, length, ect);
  }

  setCandidate(leaf: number, length: number, ect: number): void {
    this.set(leaf, 0, -Infinity, length, ect);
  }

  remove(leaf: number): void {
    this.set(leaf, 0, -Infinity, 0, -Infinity);
  }

  /** The leaf from whose earliest start the members run without a break until `completion`. */
  criticalLeaf(): number {
    const { end, firstLeaf } = this;
    let node = 1;
    while (node < firstLeaf) node = end[node] === end[2 * node + 1] ? 2 * node + 1 : 2 * node;
    return node - firstLeaf;
  }

  /** The candidate behind `completionWithCandidate`, which must exceed `completion`. */
  criticalCandidate(): number {
    const { work, workWithOne, endWithOne, firstLeaf } = this;
    let node = 1;
    for (let isWork = false; node < firstLeaf;) {
      const left = 2 * node;
      const right = left + 1;
      if (isWork) node = workWithOne[node] === workWithOne[left] + work[right] ? left : right;
      else if (endWithOne[node] === endWithOne[right]) node = right;
      else {
        isWork = endWithOne[node] !== endWithOne[left] + work[right];
        node = isWork ? right : left;
      }
    }
    return node - firstLeaf;
  }

  private set(leaf: number, length: number, ect: number, lengthWithOne: number, ectWithOne: number): void {
    const { work, end, workWithOne, endWithOne } = this;
    let node = this.firstLeaf + leaf;
    work[node] = length;
    end[node] = ect;
    workWithOne[node] = lengthWithOne;
    endWithOne[node] = ectWithOne;
    while ((node >>= 1) > 0) {
      const left = 2 * node;
      const right = left + 1;
      work[node] = work[left] + work[right];
      end[node] = Math.max(end[right], end[left] + work[right]);
      workWithOne[node] = Math.max(workWithOne[left] + work[right], work[left] + workWithOne[right]);
      endWithOne[node] = Math.max(
        endWithOne[right],
        end[left] + workWithOne[right],
        endWithOne[left] + work[right],
      );
    }
  }
}
