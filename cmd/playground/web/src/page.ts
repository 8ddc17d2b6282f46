// The page's entry: it loads the compiler, and wires the menus and buttons.

import { Compiler } from "./compiler";
import { element, messageOf } from "./dom";
import { fromFragment, parseProgram, toFragment } from "./link";
import { Panes } from "./panes";
import { Runner } from "./runner";

/** The contents of examples.json. */
interface Catalogue {
  first: string;
  languages: { name: string; title: string; examples: { name: string; source: string; input: string }[] }[];
}

const draftKey = "bobcat-draft";

function say(notice: string): void {
  element("notice", HTMLParagraphElement).textContent = notice;
}

function onClick(id: string, action: () => Promise<void>): void {
  element(id, HTMLButtonElement).onclick = () => {
    action().catch((error: unknown) => {
      say(`That failed: ${messageOf(error)}.`);
    });
  };
}

async function load(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) {
    throw new Error(`${name} gave status ${String(response.status)}`);
  }
  return response;
}

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/x-c" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

class Page {
  private readonly examples = element("examples", HTMLSelectElement);
  private readonly languages: string[];
  private readonly compiler: Compiler;
  private readonly panes: Panes;
  private readonly runner: Runner;

  constructor(
    private readonly catalogue: Catalogue,
    module: WebAssembly.Module,
  ) {
    this.languages = catalogue.languages.map(({ name }) => name);
    this.compiler = new Compiler(module);
    this.panes = new Panes(this.compiler, this.edited);
    this.runner = new Runner(new Compiler(module));

    for (const { name, title, examples } of catalogue.languages) {
      element("language", HTMLSelectElement).add(new Option(title, name));
      const group = Object.assign(document.createElement("optgroup"), { label: title });
      group.append(...examples.map((example) => new Option(example.name)));
      this.examples.add(group);
    }
    this.examples.onchange = () => {
      this.openExample(this.examples.value);
    };
    onClick("run", () => this.runner.run(this.panes.program));
    onClick("format", () => this.format());
    onClick("share", () => this.share());
    onClick("download", () => this.download());
    onhashchange = () => void this.openLink();
    onkeydown = (event) => {
      const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
      if (isRun || (event.code === "KeyF" && event.shiftKey && event.altKey)) {
        event.preventDefault();
        element(isRun ? "run" : "format", HTMLButtonElement).click();
      }
    };
  }

  /** Opens the link's program, or else what this tab held before it was reloaded, or else an example. */
  async start(): Promise<void> {
    const { hash } = location;
    try {
      this.panes.open(parseProgram(sessionStorage.getItem(draftKey) ?? "", this.languages));
    } catch {
      this.openExample(this.catalogue.first);
    }
    say("");
    await this.openLink(hash);
  }

  private readonly edited = (): void => {
    say("");
    this.examples.value = "";
    if (location.hash !== "") {
      history.replaceState(null, "", location.pathname + location.search); // it no longer holds this program
    }
    try {
      sessionStorage.setItem(draftKey, JSON.stringify(this.panes.program));
    } catch {
      // Storage is full or forbidden, so the program will not outlive a reload.
    }
  };

  private openExample(name: string): void {
    for (const language of this.catalogue.languages) {
      const example = language.examples.find((candidate) => candidate.name === name);
      if (example) {
        void this.runner.clear();
        this.panes.open({ ...this.panes.program, language: language.name, source: example.source, input: example.input });
        this.examples.value = name;
      }
    }
  }

  private async openLink(hash = location.hash): Promise<void> {
    try {
      const program = await fromFragment(hash, this.languages);
      if (program) {
        await this.runner.clear();
        this.panes.open(program);
        history.replaceState(null, "", hash);
      }
    } catch {
      say("The link is damaged or too large, so its program was not opened.");
    }
  }

  private async format(): Promise<void> {
    say((await this.panes.format()) ? "" : "Mend the syntax errors before formatting.");
  }

  private async share(): Promise<void> {
    history.replaceState(null, "", await toFragment(this.panes.program));
    try {
      await navigator.clipboard.writeText(location.href);
      say("Link copied.");
    } catch {
      say("The link is in the address bar.");
    }
  }

  private async download(): Promise<void> {
    const file = await this.compiler.ask({ action: "download", program: this.panes.program });
    if (file) {
      save(file.name, file.text);
    } else {
      say("Mend the errors before downloading the C.");
    }
  }
}

async function main(): Promise<void> {
  const [catalogue, module] = await Promise.all([
    load("examples.json").then((response) => response.json() as Promise<Catalogue>),
    // Not compileStreaming, which fails on a server that does not know WebAssembly's media type.
    load("bobcat.wasm").then(async (response) => WebAssembly.compile(await response.arrayBuffer())),
  ]);
  await new Page(catalogue, module).start();
}

main().catch((error: unknown) => {
  say(location.protocol === "file:" ? "This page works only from a web server." : `The compiler did not load: ${messageOf(error)}.`);
});
