import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import type { Trace } from "../solver/threads/run-job.js";
import { pageData, pageHead } from "../trace/document.js";
import { Listing, listProfile, toText } from "../trace/listing.js";
import { Recorder } from "../trace/recorder.js";
import { fileError } from "./files.js";
import { readPageAssets } from "./installation.js";

export interface TraceRequest {
  /** The path of a page, or `-` for text. */
  readonly target: string;
  readonly limit: number;
}

export type OpenTrace = typeof openTrace;

export function openTrace({ target, limit }: TraceRequest, writeText: (text: string) => void): Trace {
  const output = target === "-" ? new TraceText(writeText) : new TracePage(target);
  let recorder: Recorder;
  return {
    record: (...setting) => (recorder = new Recorder(...setting, limit)),
    update: () => output.update(recorder),
    finish: () => output.finish(recorder),
  };
}

class TraceText {
  private readonly listing = new Listing();
  private hasToldOfCut = false;

  constructor(private readonly write: (text: string) => void) {}

  update(recorder: Recorder): void {
    if (this.hasToldOfCut) return;
    const { cutNotice } = recorder;
    this.hasToldOfCut = cutNotice !== undefined;
    this.write(this.listing.add(recorder.takeChunk()) + toText(cutNotice ? [cutNotice] : []));
  }

  finish(recorder: Recorder): void {
    this.update(recorder);
    this.write(listProfile(recorder.summary()));
  }
}

/** Each update overwrites the summary at the end of the file, and so leaves a whole page. */
class TracePage {
  private readonly file: number;
  private summaryOffset = 0;

  constructor(private readonly path: string) {
    this.file = this.guarded(() => openSync(path, "w"));
    this.write(pageHead(readPageAssets()), "");
  }

  update(recorder: Recorder): void {
    const chunk = recorder.takeChunk();
    const isEmpty = chunk.steps.length === 0 && chunk.grids.length === 0 && chunk.variables.length === 0;
    this.write(isEmpty ? "" : pageData("chunk", chunk), pageData("summary", recorder.summary()));
  }

  finish(recorder: Recorder): void {
    this.update(recorder);
    closeSync(this.file);
  }

  private write(lasting: string, summary: string): void {
    const bytes = Buffer.from(lasting + summary);
    this.guarded(() => {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.file, bytes, done, bytes.length - done, this.summaryOffset + done);
      }
      ftruncateSync(this.file, this.summaryOffset + bytes.length);
    });
    this.summaryOffset += Buffer.byteLength(lasting);
  }

  private guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw fileError(`write ${this.path}`, error);
    }
  }
}
