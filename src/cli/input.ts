import { constants, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import { MAX_INPUT_BYTES } from "../flatzinc/read/limits.js";
import { InputError } from "../kernel/errors.js";
import { fileError } from "./files.js";

/** FlatZinc to solve. */
export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** The path of a file for each thread to read, or the bytes once they have all arrived. */
  readonly content: string | Promise<Uint8Array>;
}

/** Whatever may keep a reader waiting is read here, without blocking: a blocked thread cannot be stopped. */
export function openInput(path: string): Input {
  if (path === "-" || path === "/dev/stdin") return { name: "<stdin>", content: collect(process.stdin) };
  try {
    if (!statSync(path).isFIFO()) return { name: path, content: path };
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return { name: path, content: collect(new Socket({ fd, writable: false })) };
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}

async function collect(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_INPUT_BYTES) throw new InputError("the input is larger than 2 GiB");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
