import type { Compiler } from "./compiler";
import { element, messageElement, messageOf, textElement } from "./dom";
import { SourceEditor, StageViewer } from "./editor";
import type { Match, Problem, Program, Stage, View } from "./protocol";

type Side = keyof Match;

/** Told of what the user does, but not of a program being opened. */
interface Listener {
  /** The source, the language or the input has changed. */
  edited: () => void;
  /** The tab or Unchecked has changed. */
  adjusted: () => void;
}

/** The source, and beside it what the compiler makes of it. */
export class Panes {
  private readonly language = element("language", HTMLSelectElement);
  private readonly unchecked = element("unchecked", HTMLInputElement);
  private readonly input = element("input", HTMLTextAreaElement);
  private readonly tabs = [...element("tabs", HTMLDivElement).querySelectorAll("button")];
  private readonly source: SourceEditor;
  private readonly viewer: StageViewer;

  private stage: Stage = "c";
  private matches: Match[] = [];
  private pointer: { side: Side; line: number } = { side: "source", line: 0 };
  private edits = 0;
  private isAsking = false;

  constructor(
    private readonly compiler: Compiler,
    listener: Listener,
  ) {
    const edited = () => {
      listener.edited();
      void this.refresh();
    };
    const adjusted = () => {
      listener.adjusted();
      void this.refresh();
    };
    const pointerOn = (side: Side) => (line: number) => {
      if (side !== this.pointer.side || line !== this.pointer.line) {
        this.pointer = { side, line };
        queueMicrotask(this.light); // an editor cannot be changed while it reports
      }
    };
    this.source = new SourceEditor(element("source", HTMLDivElement), pointerOn("source"), edited);
    this.viewer = new StageViewer(element("stage", HTMLDivElement), pointerOn("c"));
    this.language.onchange = edited;
    this.unchecked.onchange = adjusted;
    this.input.oninput = listener.edited;
    this.tabs.forEach((tab, index) => {
      tab.onclick = () => {
        this.choose(tab.value as Stage);
        adjusted();
      };
      tab.onkeydown = ({ key }) => {
        const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
        const next = step === 0 ? undefined : this.tabs.at((index + step) % this.tabs.length);
        next?.focus();
        next?.click();
      };
    });
    this.choose("c");
  }

  get program(): Program {
    return { language: this.language.value, source: this.source.text, input: this.input.value, unchecked: this.unchecked.checked, stage: this.stage };
  }

  open(program: Program): void {
    this.language.value = program.language;
    this.input.value = program.input;
    this.unchecked.checked = program.unchecked;
    this.choose(program.stage);
    this.source.open(program.source);
    this.show({ problems: [], colours: [], text: "", matches: [] });
    void this.refresh();
  }

  /** Reports whether the program could be formatted. */
  async format(): Promise<boolean> {
    const { program } = this;
    const formatted = await this.compiler.ask({ action: "format", program });
    if (formatted !== null && program.source === this.source.text) {
      this.source.respace(formatted);
    }
    return formatted !== null;
  }

  private choose(stage: Stage): void {
    this.stage = stage;
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab.value === stage);
      tab.tabIndex = tab.value === stage ? 0 : -1;
    }
    element("stage", HTMLDivElement).setAttribute("aria-labelledby", `tab-${stage}`);
    this.viewer.show("");
    this.viewer.colourAsC(stage === "c");
  }

  // One request is out at a time, and its answer is dropped if there has been an edit since.
  private async refresh(): Promise<void> {
    this.edits++;
    if (this.isAsking) return;
    this.isAsking = true;
    let view: View;
    let asked: number;
    do {
      asked = this.edits;
      view = await this.compiler.ask({ action: "view", program: this.program }).catch(failedView);
    } while (asked !== this.edits);
    this.isAsking = false;
    this.show(view);
  }

  private show({ problems, colours, text, matches }: View): void {
    this.source.mark(problems, colours);
    element("problems", HTMLUListElement).replaceChildren(...problems.map((problem) => this.listItem(problem)));
    element("stale", HTMLParagraphElement).hidden = text !== null;
    if (text !== null) {
      this.viewer.show(text);
    }
    this.matches = matches;
    this.light();
  }

  private listItem(problem: Problem): HTMLLIElement {
    const button = textElement("button", "", problem.severity);
    button.append(...problem.message.split(/(?=\n)/).map(messageElement));
    button.onclick = () => {
      this.source.select(problem);
    };
    const item = document.createElement("li");
    item.append(button);
    return item;
  }

  private readonly light = (): void => {
    const { side, line } = this.pointer;
    const match = this.matches.find((candidate) => candidate[side].includes(line));
    this.source.light(match?.source ?? [], side === "c");
    this.viewer.light(match?.c ?? [], side === "source");
  };
}

function failedView(error: unknown): View {
  return { problems: [{ from: 0, to: 0, severity: "error", message: messageOf(error) }], colours: [], text: null, matches: [] };
}
