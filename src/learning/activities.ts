import { grown } from "../kernel/arrays.js";
import { slotOf } from "../kernel/types.js";
import { LEARNING_PARAMETERS } from "./parameters.js";

const RESCALE_ABOVE = 1e100;
const ABSENT = 0;

/** Scores that decay with each conflict, and a heap that gives the best. Keys are even handles. */
export class Activities {
  private score = new Float64Array(256);
  /** Counts from 1, so that a key that was never seen is absent. */
  private position = new Int32Array(256);
  private heap = new Int32Array(1 + 256);
  private size = 0;
  private increment = 1;

  get isEmpty(): boolean {
    return this.size === 0;
  }

  get top(): number {
    return this.heap[1];
  }

  scoreOf(key: number): number {
    return slotOf(key) < this.score.length ? this.score[slotOf(key)] : 0;
  }

  /** Raises a score. A key that is not in the heap stays out. */
  bump(key: number, weight = 1): void {
    const slot = slotOf(key);
    if (slot >= this.score.length) this.reserve(slot);
    if ((this.score[slot] += weight * this.increment) > RESCALE_ABOVE) this.rescale();
    if (this.position[slot] !== ABSENT) this.siftUp(key, this.position[slot]);
  }

  /** Makes all later bumps count for more. */
  age(): void {
    if ((this.increment /= LEARNING_PARAMETERS.literalDecay) > RESCALE_ABOVE) this.rescale();
  }

  insert(key: number): void {
    if (slotOf(key) >= this.score.length) this.reserve(slotOf(key));
    if (this.position[slotOf(key)] === ABSENT) this.siftUp(key, ++this.size);
  }

  /** Empties the heap. The scores stay. */
  clear(): void {
    for (; this.size > 0; this.size--) this.position[slotOf(this.heap[this.size])] = ABSENT;
  }

  pop(): void {
    const { heap, score, position } = this;
    position[slotOf(heap[1])] = ABSENT;
    const key = heap[this.size--];
    const size = this.size;
    if (size === 0) return;
    const own = score[slotOf(key)];
    let hole = 1;
    for (let child = 2; child <= size; child = 2 * hole) {
      if (child < size && score[slotOf(heap[child + 1])] > score[slotOf(heap[child])]) child++;
      if (score[slotOf(heap[child])] <= own) break;
      position[slotOf((heap[hole] = heap[child]))] = hole;
      hole = child;
    }
    heap[hole] = key;
    position[slotOf(key)] = hole;
  }

  private siftUp(key: number, hole: number): void {
    const { heap, score, position } = this;
    const own = score[slotOf(key)];
    for (; hole > 1 && score[slotOf(heap[hole >> 1])] < own; hole >>= 1) {
      position[slotOf((heap[hole] = heap[hole >> 1]))] = hole;
    }
    heap[hole] = key;
    position[slotOf(key)] = hole;
  }

  private reserve(slot: number): void {
    this.score = grown(this.score, slot + 1);
    this.position = grown(this.position, slot + 1);
    this.heap = grown(this.heap, this.score.length + 1);
  }

  private rescale(): void {
    for (let slot = 0; slot < this.score.length; slot++) this.score[slot] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }
}
