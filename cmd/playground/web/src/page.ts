// The page's entry: it loads the compiler, and wires the buttons.

import { Catalogue } from "./catalogue";
import { Compiler } from "./compiler";
import { element, messageOf, say } from "./dom";
import { readFile, saveFile, stem } from "./files";
import { toFragment } from "./link";
import { Panes } from "./panes";
import { Runner } from "./runner";
import { Workspace } from "./workspace";

async function attempt(action: () => Promise<void> | void): Promise<void> {
  try {
    await action();
  } catch (error) {
    say(`That failed: ${messageOf(error)}.`);
  }
}

async function load(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) {
    throw new Error(`the server gave status ${String(response.status)}`);
  }
  return response;
}

class Page {
  readonly workspace: Workspace;
  private readonly compiler: Compiler;
  private readonly panes: Panes;
  private readonly runner: Runner;

  constructor(
    private readonly catalogue: Catalogue,
    module: Promise<WebAssembly.Module>,
  ) {
    element("language", HTMLSelectElement).append(...catalogue.languages.map(({ name, title }) => new Option(title, name)));
    this.compiler = new Compiler(module);
    this.runner = new Runner(new Compiler(module));
    this.panes = new Panes(this.compiler, {
      edited: () => {
        say("");
        this.runner.outdate();
        this.workspace.edited();
      },
      adjusted: () => {
        say("");
        this.workspace.adjusted();
      },
    });
    this.workspace = new Workspace(catalogue, this.panes, () => void this.runner.clear());
    this.wire();
  }

  private wire(): void {
    const { workspace } = this;
    const picker = element("file", HTMLInputElement);
    const more = element("more", HTMLButtonElement);
    const actions: Record<string, () => Promise<void> | void> = {
      run: () => this.runner.run(this.panes.program),
      format: () => this.format(),
      share: () => this.share(),
      download: () => this.download(),
      save: () => this.save(),
      open: picker.click.bind(picker),
      new: workspace.startBlank.bind(workspace),
      rename: workspace.rename.bind(workspace),
      delete: workspace.remove.bind(workspace),
    };
    for (const [id, action] of Object.entries(actions)) {
      element(id, HTMLButtonElement).onclick = () => {
        more.ariaExpanded = "false";
        void attempt(action);
      };
    }
    element("format", HTMLButtonElement).onmousedown = (event) => {
      event.preventDefault(); // so that the cursor stays in the source
    };
    more.onclick = () => {
      more.ariaExpanded = String(more.ariaExpanded !== "true");
    };
    picker.onchange = () => {
      const file = picker.files?.[0];
      picker.value = ""; // so that the same file can be chosen again
      if (file) void attempt(() => this.open(file));
    };
    onkeydown = (event) => {
      const id = buttonFor(event);
      if (id) {
        event.preventDefault();
        element(id, HTMLButtonElement).click();
      }
    };
  }

  private async format(): Promise<void> {
    if (!(await this.panes.format())) {
      say("Mend the syntax errors before formatting.");
    }
  }

  private async share(): Promise<void> {
    const fragment = await toFragment(this.panes.program);
    if (fragment === null) {
      say("This program and its input are too large for a link. Use Save, and send the file.");
      return;
    }
    history.replaceState(history.state, "", fragment);
    try {
      await navigator.clipboard.writeText(location.href);
      say("Link copied.");
    } catch {
      say("The link is in the address bar.");
    }
  }

  private async download(): Promise<void> {
    const { program } = this.panes;
    const file = await this.compiler.ask({ action: "download", program });
    if (file) {
      saveFile(file.name, file.text);
      if (program.unchecked) {
        say("This C is unchecked. Build it with: cc -fwrapv prog.c");
      }
    } else {
      say("Mend the errors before downloading the C.");
    }
  }

  private async save(): Promise<void> {
    const { program } = this.panes;
    const { name } = this.workspace;
    // The work is saved even if the compiler did not load. A language's name is one of its extensions.
    const extension = await this.compiler.ask({ action: "extension", program }).catch(() => `.${program.language}`);
    saveFile(name.endsWith(extension) ? name : name + extension, program.source);
  }

  private async open(file: File): Promise<void> {
    const source = await readFile(file);
    const { program } = this.panes;
    const language = this.catalogue.language(await this.compiler.ask({ action: "language", program, fileName: file.name }));
    this.workspace.add(stem(file.name), { ...program, language: language?.name ?? program.language, source, input: "" });
    if (source.includes("\uFFFD")) {
      say(`Some characters of ${file.name} were lost, and show as \uFFFD. Save it as UTF-8, and open it again.`);
    } else if (!language) {
      say(`The name ${file.name} does not tell its language, so check the choice above the source.`);
    }
  }
}

function buttonFor({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string | undefined {
  if (code === "KeyF" && shiftKey && altKey) return "format";
  if (!(ctrlKey || metaKey) || altKey) return undefined; // AltGr counts as Ctrl+Alt, and types letters
  return key === "Enter" ? "run" : key === "s" ? "save" : undefined;
}

const status = element("loading", HTMLParagraphElement);

function reportMissing(what: string): (error: unknown) => void {
  return (error) => {
    status.className = "warning";
    status.textContent = location.protocol === "file:" ? "This page works only from a web server." : `${what} did not load: ${messageOf(error)}.`;
  };
}

// The page does not wait for the compiler, so a program can be read and edited at once.
// Not compileStreaming, which fails on a server that does not know WebAssembly's media type.
const module = load("bobcat.wasm").then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
const started = load("examples.json").then(async (response) => new Page(new Catalogue(await response.json()), module).workspace.start());
module.catch(reportMissing("The compiler"));
started.catch(reportMissing("examples.json"));
void Promise.allSettled([module, started]).then((results) => {
  status.hidden = results.every((result) => result.status === "fulfilled");
});
