import { type Compiler, Stopped } from "./compiler";
import { element, messageOf, textElement } from "./dom";
import type { Printed, Program } from "./protocol";

/** The output pane. It has a compiler of its own, so that the C follows the source while a program runs. */
export class Runner {
  private readonly output = element("output", HTMLPreElement);
  private readonly outcome = element("outcome", HTMLParagraphElement);
  private readonly stopButton = element("stop", HTMLButtonElement);
  private readonly outdated = element("outdated", HTMLParagraphElement);
  private hasRun = false;
  private unshown: Printed[] = [];
  private running: Promise<void> | null = null;

  constructor(private readonly compiler: Compiler) {
    this.stopButton.onclick = () => {
      compiler.stop();
    };
  }

  /** Stops the run that is going on, if there is one, and empties the pane. */
  async clear(): Promise<void> {
    while (this.running) {
      this.compiler.stop();
      await this.running;
    }
    this.unshown = [];
    this.output.replaceChildren();
    this.outcome.textContent = "";
    this.outdated.hidden = true;
    this.hasRun = false;
  }

  /** Dims the output of a program that has changed since. A refusal to run is dropped, as it may no longer hold. */
  outdate(): void {
    if (this.hasRun) {
      this.outdated.hidden = false;
    } else {
      this.outcome.textContent = "";
    }
  }

  async run(program: Program): Promise<void> {
    await this.clear();
    this.outcome.textContent = "Running…";
    this.hasRun = true;
    this.stopButton.disabled = false;
    this.running = this.outcomeOf(program).then((outcome) => {
      this.show();
      this.outcome.textContent = outcome;
      if (document.activeElement === this.stopButton) {
        element("run", HTMLButtonElement).focus(); // a disabled button would lose the keyboard's place
      }
      this.stopButton.disabled = true;
      this.running = null;
    });
  }

  private async outcomeOf(program: Program): Promise<string> {
    try {
      const status = await this.compiler.ask({ action: "run", program }, this.print);
      if (status !== null) {
        return `Ended with status ${String(status)}`;
      }
      const isOutdated = !this.outdated.hidden;
      this.outdated.hidden = true;
      this.hasRun = false;
      return isOutdated ? "" : "Not run: the program has errors";
    } catch (error) {
      return error instanceof Stopped ? "Stopped" : `Failed: ${messageOf(error)}`;
    }
  }

  // Pieces are shown in batches, because laying the pane out takes longer than printing a line.
  private readonly print = (printed: Printed): void => {
    const last = this.unshown.at(-1);
    if (last?.kind === printed.kind) {
      last.text += printed.text;
    } else if (this.unshown.push(printed) === 1) {
      setTimeout(this.show, 30);
    }
  };

  private readonly show = (): void => {
    const { output } = this;
    const isAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 8;
    output.append(...this.unshown.splice(0).map(({ kind, text }) => textElement("span", text, kind)));
    if (isAtEnd) {
      output.scrollTop = output.scrollHeight;
    }
  };
}
