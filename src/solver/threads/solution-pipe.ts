// A ring of bytes in shared memory, from one solver thread to the main thread. Unlike messages it is bounded,
// cheap per solution, and readable at any moment, so an interruption loses nothing that has been written.
import type { Goal, Solution } from "./messages.js";

/** `Written` and `Read` count bytes modulo 2^32. `Rung` is 1 while the reader owes the ring a visit. */
const enum Control {
  Written,
  Read,
  Rung,
  Count,
}

const CAPACITY = 1 << 18;
const CONTROL_BYTES = Control.Count * Int32Array.BYTES_PER_ELEMENT;

export function createPipeMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer(CONTROL_BYTES + CAPACITY);
}

/** Forgets what has been written. Only for a pipe that nobody has read. */
export function clearPipe(memory: SharedArrayBuffer): void {
  new Int32Array(memory, 0, Control.Count).fill(0);
}

abstract class PipeEnd {
  protected readonly control: Int32Array;
  protected readonly ring: Uint8Array;

  constructor(memory: SharedArrayBuffer) {
    this.control = new Int32Array(memory, 0, Control.Count);
    this.ring = new Uint8Array(memory, CONTROL_BYTES);
  }
}

export class SolutionWriter extends PipeEnd {
  private readonly encoder = new TextEncoder();
  private scratch = new Uint8Array(0);

  constructor(
    memory: SharedArrayBuffer,
    private readonly wakeReader: () => void,
  ) {
    super(memory);
  }

  /** Blocks while the ring is full. */
  write({ goal, objective, strategy, text }: Solution): void {
    const { control } = this;
    const bytes = this.encode(`${text.length}\t${goal}\t${objective}\t${strategy}\n${text}`);
    for (let sent = 0; sent < bytes.length;) {
      const written = control[Control.Written];
      const read = Atomics.load(control, Control.Read);
      const room = CAPACITY - ((written - read) | 0);
      if (room === 0) {
        Atomics.wait(control, Control.Read, read);
        continue;
      }
      const offset = written & (CAPACITY - 1);
      const copied = Math.min(bytes.length - sent, room, CAPACITY - offset);
      this.ring.set(bytes.subarray(sent, sent + copied), offset);
      sent += copied;
      Atomics.store(control, Control.Written, written + copied);
      if (Atomics.exchange(control, Control.Rung, 1) === 0) this.wakeReader();
    }
  }

  /** The bytes last until the next call. */
  private encode(text: string): Uint8Array {
    const longest = 3 * text.length;
    if (this.scratch.length < longest) this.scratch = new Uint8Array(2 * longest);
    return this.scratch.subarray(0, this.encoder.encodeInto(text, this.scratch).written);
  }
}

export class SolutionReader extends PipeEnd {
  private readonly decoder = new TextDecoder();
  private unparsed = "";
  /** The length that `unparsed` must reach before its first solution is whole, as far as is known. */
  private needed = 0;

  /** Passes on every whole solution written so far. Part of a solution is kept until the rest arrives. */
  drain(receive: (solution: Solution) => void): void {
    this.takeBytes();
    const { unparsed } = this;
    if (unparsed.length < this.needed) return;
    let start = 0;
    this.needed = 0;
    for (let newline; (newline = unparsed.indexOf("\n", start)) >= 0;) {
      const [length, goal, objective, strategy] = unparsed.slice(start, newline).split("\t");
      const end = newline + 1 + Number(length);
      if (end > unparsed.length) {
        this.needed = end - start;
        break;
      }
      const text = unparsed.slice(newline + 1, end);
      receive({ goal: goal as Goal, objective: Number(objective), strategy, text });
      start = end;
    }
    this.unparsed = unparsed.slice(start);
  }

  private takeBytes(): void {
    const { control } = this;
    Atomics.store(control, Control.Rung, 0);
    const written = Atomics.load(control, Control.Written);
    for (let read = control[Control.Read]; read !== written;) {
      const from = read & (CAPACITY - 1);
      // A browser decodes no shared memory, so this copies.
      const piece = this.ring.slice(from, from + ((written - read) | 0));
      this.unparsed += this.decoder.decode(piece, { stream: true });
      read = (read + piece.length) | 0;
    }
    Atomics.store(control, Control.Read, written);
    Atomics.notify(control, Control.Read);
  }
}
