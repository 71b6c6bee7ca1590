import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import type { Place } from "../kernel/errors.js";
import { miniZinc } from "./language.js";

/** The editor of one text: the model, or the data. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, onChange: () => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        highlightActiveLine(),
        EditorView.lineWrapping,
        miniZinc,
        // The page runs the model on Mod-Enter.
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      scrollIntoView: true,
      selection: { anchor: 0 },
    });
  }

  /** Underlines each place, from there to the end of its line, and removes all earlier marks. */
  mark(faults: readonly { place: Place; message: string }[]): void {
    const diagnostics = faults.map(({ place, message }) => ({
      ...this.spanAt(place),
      message,
      severity: "error" as const,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.spanAt(place).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** The text may have been edited since the place was reported. */
  private spanAt({ line, column }: Place): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return { from: Math.min(from + Math.max(column - 1, 0), to), to };
  }
}
