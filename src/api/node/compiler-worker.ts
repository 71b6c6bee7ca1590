// The script of the compiler's worker in Node.
import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import { loadMiniZinc } from "../../minizinc/node/load.js";
import { CompilerService, type Request } from "../minizinc/compiler-service.js";

const POLL_MILLISECONDS = 5;
const neverNotified = new Int32Array(new SharedArrayBuffer(4));

new CompilerService({
  async load({ origin }, nextLine) {
    let rest = Buffer.alloc(0);
    const readInput = (buffer: Uint8Array): number => {
      const line = rest.length > 0 ? undefined : nextLine();
      if (line !== undefined) rest = Buffer.from(`${line}\n`);
      const count = rest.copy(buffer);
      rest = rest.subarray(count);
      return count;
    };
    return loadMiniZinc({ origin, readInput });
  },

  awaitRequest() {
    for (;;) {
      const received = receiveMessageOnPort(parentPort!);
      if (received !== undefined) return received.message as Request;
      Atomics.wait(neverNotified, 0, 0, POLL_MILLISECONDS);
    }
  },
});
