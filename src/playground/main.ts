// The playground: a model and its data on the left, and what the solver makes of them on the right.
import { type InputError, solveMiniZinc } from "../index.js";
import { byId, tabs } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLES, type Texts } from "./examples.js";
import { Results } from "./results.js";
import { TracePanel } from "./trace-panel.js";

/** A change in what is stored takes a new key. */
const STORAGE_KEY = "cpgroups playground 1";
const OWN_MODEL = "Your model";

const [runButton, stopButton] = ["run", "stop"].map(byId<HTMLButtonElement>);
const [allBox, freeBox] = ["all", "free"].map(byId<HTMLInputElement>);
const menu = byId<HTMLSelectElement>("examples");
const editors = {
  model: new Editor(byId("model"), "Model", noteEdit),
  data: new Editor(byId("data"), "Data", noteEdit),
};
const trace = new TracePanel(byId("trace"));
const showInput = tabs(byId("input-tabs"));
const showOutput = tabs(byId("output-tabs"), (panel) =>
  panel === "trace" ? trace.show(texts()) : trace.cancel(),
);

let running: { readonly stopper: AbortController; readonly ended: Promise<void> } | undefined;
let isLoading = false;
let own = storedTexts();

function texts(): Texts {
  return { model: editors.model.text, data: editors.data.text };
}

function storedTexts(): Texts | undefined {
  try {
    const { model, data } = JSON.parse(localStorage.getItem(STORAGE_KEY)!);
    return { model: String(model), data: String(data) };
  } catch {
    return undefined;
  }
}

/** An example that is edited becomes the user's own model, which is kept. */
function noteEdit(): void {
  if (isLoading) return;
  own = texts();
  menu.value = OWN_MODEL;
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(own));
  } catch {
    // Storage is full or forbidden, so the model lasts as long as the page.
  }
}

async function load(): Promise<void> {
  const { model, data } = EXAMPLES.get(menu.value) ?? own ?? { model: "", data: "" };
  isLoading = true;
  [editors.model.text, editors.data.text] = [model, data];
  isLoading = false;
  running?.stopper.abort();
  await running?.ended;
  clearMarks();
  Results.clear();
  showInput("model");
  showOutput("results");
}

function clearMarks(): void {
  for (const editor of Object.values(editors)) editor.mark([]);
}

function run(): void {
  if (running !== undefined) return;
  const stopper = new AbortController();
  [runButton.disabled, stopButton.disabled] = [true, false];
  const ended = solve(stopper.signal).finally(() => {
    running = undefined;
    [runButton.disabled, stopButton.disabled] = [false, true];
  });
  running = { stopper, ended };
}

async function solve(signal: AbortSignal): Promise<void> {
  const { model, data } = texts();
  const results = new Results();
  clearMarks();
  showOutput("results");
  try {
    const search = solveMiniZinc(model, {
      data,
      signal,
      all: allBox.checked,
      freeSearch: freeBox.checked,
      explain: true,
      onProgress: (progress) => results.note(progress),
      onWarning: (message) => results.warn(message),
    });
    results.finish(await search.result(), signal.aborted);
  } catch (error) {
    const { message, place } = error as InputError;
    if (place === undefined) return results.fail(message);
    const input = place.isInData ? "data" : "model";
    const goTo = (): void => (showInput(input), editors[input].goTo(place));
    editors[input].mark([{ place, message }]);
    results.fail(message, goTo);
    goTo();
  }
}

menu.append(...[...EXAMPLES.keys(), OWN_MODEL].map((name) => new Option(name)));
if (own !== undefined) menu.value = OWN_MODEL;
menu.addEventListener("change", load);
runButton.addEventListener("click", run);
stopButton.addEventListener("click", () => running?.stopper.abort());
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && run());
await load();
