import { Compiler } from "../api/minizinc/compiler.js";
import { errorIn, sourcesOf } from "../api/minizinc/sources.js";
import { namingRewrite } from "../minizinc/rewriting/names.js";
import { element } from "../trace/page/dom.js";
import type { Texts } from "./examples.js";
import type { TraceReply } from "./trace-worker.js";

/** Traces the model when it is asked to, and shows the page that `fzn-cpg --trace` would write. */
export class TracePanel {
  private stopper = new AbortController();
  private shown: Texts | undefined;

  constructor(private readonly panel: HTMLElement) {}

  show(texts: Texts): void {
    if (texts.model === this.shown?.model && texts.data === this.shown.data) return;
    this.cancel();
    const { signal } = (this.stopper = new AbortController());
    this.shown = undefined;
    this.panel.replaceChildren(element("p", "Recording the start of the search…"));
    record(texts, signal).then(
      (page) => {
        if (signal.aborted) return;
        // The frame has an origin of its own, so its script can reach nothing here.
        const frame = Object.assign(document.createElement("iframe"), {
          title: "Trace",
          sandbox: "allow-scripts",
          srcdoc: page,
        });
        this.panel.replaceChildren(frame);
        this.shown = texts;
      },
      (error: Error) => signal.aborted || this.panel.replaceChildren(element("p.note.error", error.message)),
    );
  }

  cancel(): void {
    this.stopper.abort();
  }
}

async function record({ model, data }: Texts, stop: AbortSignal): Promise<string> {
  const compiler = new Compiler();
  // The model is made to pass on the names in its enums, unless it would then not compile.
  const answer = await compiler
    .compile(sourcesOf(namingRewrite([model])(model), data), stop)
    .then((named) => (named?.compiled ? named : compiler.compile(sourcesOf(model, data), stop)))
    .finally(() => compiler.close());
  stop.throwIfAborted();
  if (answer!.compiled === undefined) throw errorIn(answer!);
  const worker = new Worker(new URL("trace-worker.js", import.meta.url));
  stop.addEventListener("abort", () => worker.terminate());
  worker.postMessage(answer!.compiled.flatZinc);
  const reply = await new Promise<TraceReply>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ complaint: message ?? "the trace could not be recorded" });
  });
  worker.terminate();
  if ("complaint" in reply) throw new Error(reply.complaint);
  return reply.page;
}
