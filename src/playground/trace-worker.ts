// Searches until the trace is full, and replies with its page.
import { readModel } from "../flatzinc/read/index.js";
import { DEFAULT_OPTIONS } from "../solver/options.js";
import { createSolver } from "../solver/steering/index.js";
import { type PageAssets, pageData, pageHead } from "../trace/document.js";
import { Recorder } from "../trace/recorder.js";

export type TraceReply = { readonly page: string } | { readonly complaint: string };

/** The trace's page, bundled by the build. */
declare const TRACE_PAGE: PageAssets;

const MOST_STEPS = 2000;
const MOST_MILLISECONDS = 5000;
const SLICE_MILLISECONDS = 20;

function trace(flatZinc: Uint8Array): string {
  const model = readModel(flatZinc);
  let recorder!: Recorder;
  const solver = createSolver(model, {
    ...DEFAULT_OPTIONS,
    record: (...setting) => (recorder = new Recorder(...setting, MOST_STEPS)),
  });
  const deadline = performance.now() + MOST_MILLISECONDS;
  while (recorder.cutNotice === undefined && performance.now() < deadline) {
    const outcome = solver.advance(SLICE_MILLISECONDS);
    if (outcome === "exhausted" || (outcome === "solution" && model.objective === undefined)) break;
  }
  return (
    pageHead(TRACE_PAGE) + pageData("chunk", recorder.takeChunk()) + pageData("summary", recorder.summary())
  );
}

globalThis.onmessage = ({ data }) => {
  try {
    postMessage({ page: trace(data) } satisfies TraceReply);
  } catch (error) {
    postMessage({ complaint: (error as Error).message } satisfies TraceReply);
  }
};
