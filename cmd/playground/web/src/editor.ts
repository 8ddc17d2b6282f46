import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { type ChangeSpec, Compartment, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

import { messageElement } from "./dom";
import type { Colour, Problem, Span } from "./protocol";

/** A set of decorations that moves with the text until it is replaced. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, transaction) => transaction.effects.find((effect) => effect.is(replace))?.value ?? old.map(transaction.changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { replace, field };
}

const colours = layer();
const litLines = layer();
const lit = Decoration.line({ class: "lit" });

/** Told the line that the mouse or the cursor is on, or 0 when there is none. */
type OnPoint = (line: number) => void;

abstract class Editor {
  protected readonly view: EditorView;
  protected readonly extensions: Extension;

  constructor(parent: HTMLElement, label: string, onPoint: OnPoint, extensions: Extension) {
    const cursorLine = ({ state, hasFocus }: EditorView) => (hasFocus ? state.doc.lineAt(state.selection.main.head).number : 0);
    this.extensions = [
      extensions,
      lineNumbers(),
      highlightSpecialChars(),
      litLines.field,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.selectionSet || update.focusChanged) {
          onPoint(cursorLine(update.view));
        }
      }),
      EditorView.domEventObservers({
        mousemove: ({ clientX: x, clientY: y }, view) => {
          onPoint(view.state.doc.lineAt(view.posAtCoords({ x, y }, false)).number);
        },
        mouseleave: (_, view) => {
          onPoint(cursorLine(view));
        },
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Lights these lines and no others. With reveal, the first is scrolled to, but the page itself stays still. */
  light(lines: number[], reveal: boolean): void {
    const { doc } = this.view.state;
    const starts = lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from);
    this.view.dispatch({ effects: litLines.replace.of(Decoration.set(starts.map((start) => lit.range(start)), true)) });
    if (reveal && starts[0] !== undefined) {
      const { top, bottom } = this.view.lineBlockAt(starts[0]);
      const scroller = this.view.scrollDOM;
      if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
        scroller.scrollTop = top - scroller.clientHeight / 3;
      }
    }
  }
}

export class SourceEditor extends Editor {
  constructor(parent: HTMLElement, onPoint: OnPoint, onChange: () => void) {
    super(parent, "Source", onPoint, [
      history(),
      bracketMatching(),
      colours.field,
      // Mod-Enter is left for the page, where it runs the program.
      keymap.of([{ key: "Mod-Enter", run: () => true }, { key: "Enter", run: insertNewlineKeepIndent }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onChange();
      }),
    ]);
  }

  /** Starts afresh, so that Undo cannot reach into the program before. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Takes a formatted version of the text. Only white space is changed, so the cursor stays by its token. */
  respace(formatted: string): void {
    this.view.dispatch({ changes: spacingChanges(this.text, formatted), annotations: isolateHistory.of("full") });
  }

  mark(problems: Problem[], tokens: Colour[]): void {
    const diagnostics = problems.map((problem) => ({ ...problem, renderMessage: () => messageElement(problem.message) }));
    const marks = tokens.map(({ from, to, kind }) => Decoration.mark({ class: `token-${kind}` }).range(from, to));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { effects: colours.replace.of(Decoration.set(marks, true)) });
  }

  select({ from, to }: Span): void {
    const end = this.view.state.doc.length;
    this.view.dispatch({ selection: { anchor: Math.min(from, end), head: Math.min(to, end) }, scrollIntoView: true });
    this.view.focus();
  }
}

/** Lists the changes from old to text, which has the same tokens. No change spans a line end that both have. */
function spacingChanges(old: string, text: string): ChangeSpec[] {
  const afterBlanks = (of: string, at: number) => {
    while (of[at] === " " || of[at] === "\t") at++;
    return at;
  };
  const changes: ChangeSpec[] = [];
  for (let i = 0, j = 0; i < old.length || j < text.length; ) {
    let [to, end] = [afterBlanks(old, i), afterBlanks(text, j)];
    const isShared = old[to] === text[end];
    if (!isShared && to < old.length && (end === text.length || /\s/.test(old.charAt(to)))) {
      to++; // such as a blank line that has gone
    } else if (!isShared) {
      end++; // such as the last line's new end
    }
    if (old.slice(i, to) !== text.slice(j, end)) {
      changes.push({ from: i, to, insert: text.slice(j, end) });
    }
    [i, j] = isShared ? [to + 1, end + 1] : [to, end];
  }
  return changes;
}

const language = new Compartment();
const cLanguage = StreamLanguage.define(c);
const cColours = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta], class: "token-keyword" },
  { tag: tags.typeName, class: "token-type" },
  { tag: tags.definition(tags.variableName), class: "token-function" },
  { tag: [tags.number, tags.atom], class: "token-number" },
  { tag: tags.string, class: "token-string" },
  { tag: tags.comment, class: "token-comment" },
]);

/** Shows what a stage of the compiler makes of the source. */
export class StageViewer extends Editor {
  constructor(parent: HTMLElement, onPoint: OnPoint) {
    super(parent, "Translation", onPoint, [EditorState.readOnly.of(true), keymap.of(standardKeymap), language.of([]), syntaxHighlighting(cColours)]);
  }

  /** Changes only what differs, so that the cursor and the scrolling stay. */
  show(given: string): void {
    const text = this.view.state.toText(given).toString(); // with the editor's line ends, so that no change splits a CRLF
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let from = 0;
    let kept = 0;
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old[old.length - 1 - kept] === text[text.length - 1 - kept]) kept++;
    this.view.dispatch({ changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) } });
  }

  colourAsC(isC: boolean): void {
    this.view.dispatch({ effects: language.reconfigure(isC ? cLanguage : []) });
  }
}
