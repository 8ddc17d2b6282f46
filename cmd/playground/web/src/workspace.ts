// Which program is open. An example or a link becomes the user's own at its first edit, and is stored from then on.
// Each entry of the tab's history holds the id of its program, so Back and reloading return to it.

import type { Catalogue } from "./catalogue";
import { element, say } from "./dom";
import { stem } from "./files";
import { fromFragment } from "./link";
import type { Panes } from "./panes";
import { isSameWork, toProgram } from "./program";
import type { Program } from "./protocol";
import { type Kept, Shelf } from "./shelf";

/** The first release kept one program for each tab, under this key of sessionStorage. */
const draftKey = "bobcat-draft";
const blankId = "bobcat-blank";

export class Workspace {
  private readonly menu = element("examples", HTMLSelectElement);
  private readonly ownGroup = element("own", HTMLOptGroupElement);
  private readonly shelf: Shelf;
  /** The open program, if it is the user's own. */
  private own: Kept | undefined;
  /** What the open program is otherwise: its value in the menu, and the name that it gets when it is edited. */
  private origin = { id: "", name: "untitled" };

  constructor(
    private readonly catalogue: Catalogue,
    private readonly panes: Panes,
    private readonly onOpen: () => void,
  ) {
    this.shelf = new Shelf(catalogue);
    for (const { title, examples } of catalogue.languages.filter(({ examples }) => examples.length > 0)) {
      const group = Object.assign(document.createElement("optgroup"), { label: title });
      group.append(...examples.map(({ name, id }) => new Option(name, id)));
      this.menu.add(group);
    }
    this.menu.onchange = () => {
      this.go(this.menu.value);
    };
    onpopstate = () => void this.followHistory();
    onstorage = onpageshow = this.followShelf;
    onbeforeunload = (event) => {
      if (!this.shelf.isAllStored) event.preventDefault();
    };
  }

  get name(): string {
    return this.own?.name ?? this.origin.name;
  }

  /** Opens what this entry of the history stands for, or else the user's latest program, or else an example. */
  async start(): Promise<void> {
    const typed = this.panes.program.input; // before the script had loaded
    const draft = this.adoptDraft();
    await this.followHistory(() => {
      const latest = this.shelf.all().sort((a, b) => b.changed - a.changed)[0];
      const id = (draft ?? latest ?? this.catalogue.first)?.id ?? blankId;
      this.open(id);
      history.replaceState(id, "", bareAddress());
    });
    if (typed !== "") {
      this.show({ ...this.panes.program, input: typed }, undefined, this.name); // as a copy, since the program may have input of its own
      this.edited();
    }
  }

  /** Stores the open program after a change to its work. */
  edited(): void {
    const { own } = this;
    const { program } = this.panes;
    this.own = own ? this.shelf.put({ ...own, ...program }) : this.shelf.add(this.name, program);
    if (own && own.id !== this.own.id) {
      say(`Another tab has changed “${own.name}”, so this tab's version is kept as “${this.own.name}”.`);
    }
    this.leaveLink(this.own.id);
    if (own?.id !== this.own.id || own.language !== this.own.language) {
      this.fillMenu();
    }
    this.warnIfUnstored();
  }

  /** Stores the choice of tab and of Unchecked. */
  adjusted(): void {
    if (this.own) {
      const { unchecked, stage } = this.panes.program;
      this.shelf.amend(this.own.id, { unchecked, stage });
      this.leaveLink(this.own.id);
      this.warnIfUnstored();
    }
  }

  startBlank(): void {
    this.go(blankId);
  }

  add(name: string, program: Program): void {
    this.go(this.shelf.addOnce(name, program).id);
  }

  rename(): void {
    const name = prompt("Name of this program", this.name)?.trim();
    if (this.own && name) {
      this.shelf.amend(this.own.id, { name });
      this.followShelf();
    }
  }

  remove(): void {
    if (this.own && confirm(`Delete “${this.own.name}” from this browser? This cannot be undone.`)) {
      const { id, name } = this.own;
      this.shelf.remove(id);
      this.open(blankId);
      this.leaveLink(blankId);
      say(`“${name}” is deleted.`);
    }
  }

  private go(id: string): void {
    if (this.open(id)) {
      history.pushState(id, "", bareAddress());
    }
  }

  /** Reports whether there is a program with this id. */
  private open(id: string): boolean {
    const kept = this.shelf.get(id);
    const example = this.catalogue.example(id);
    if (kept) {
      this.show(kept, kept, kept.name);
    } else if (example) {
      this.show({ ...this.panes.program, ...example }, undefined, `my ${stem(example.name)}`, id);
    } else if (id === blankId) {
      this.show({ ...this.panes.program, source: "", input: "" }, undefined, "untitled");
    } else {
      return false;
    }
    return true;
  }

  private show(program: Program, own: Kept | undefined, name: string, id = ""): void {
    const left = this.own && this.shelf.get(this.own.id);
    say(left && !own ? `“${left.name}” is kept in the menu.` : "");
    this.own = own;
    this.origin = { id, name };
    this.onOpen();
    this.panes.open(program);
    this.fillMenu();
    this.warnIfUnstored();
  }

  /** Opens the program of the current entry of the history. If there is none, it calls instead. */
  private async followHistory(instead?: () => void): Promise<void> {
    const id = String(history.state);
    const { hash } = location;
    // After Share, an entry has a link as well as an id. The user's own program is the one to go on editing.
    const link = this.shelf.get(id) ? null : await fromFragment(hash, this.catalogue).catch(() => "damaged" as const);
    if (hash !== location.hash) {
      return; // the user has moved on
    }
    if (link === "damaged") {
      instead?.();
      say("The link is damaged or too large, so its program was not opened.");
    } else if (link) {
      this.show(link, undefined, "from a link");
    } else if (!this.open(id)) {
      instead?.();
    }
  }

  /** Catches up with changes to the shelf, which other tabs make too. */
  private readonly followShelf = (): void => {
    if (this.own && this.shelf.isOvertaken(this.own)) {
      this.edited(); // which keeps this tab's version as a copy
    } else if (this.own) {
      this.own = this.shelf.get(this.own.id); // it may have been renamed or deleted
    }
    this.fillMenu();
    this.warnIfUnstored();
  };

  /** Moves a draft of the first release to the shelf. It stored examples too, which need no copy. */
  private adoptDraft(): { id: string } | undefined {
    try {
      const program = toProgram(JSON.parse(sessionStorage.getItem(draftKey) ?? ""), this.catalogue);
      const draft = this.catalogue.examples.find((example) => isSameWork(example, program)) ?? this.shelf.addOnce("draft", program);
      if (this.shelf.isAllStored) {
        sessionStorage.removeItem(draftKey);
      }
      return draft;
    } catch {
      return undefined; // there is none, or storage is blocked
    }
  }

  /** Takes a link out of the address bar once it no longer holds the open program. */
  private leaveLink(id: string): void {
    if (history.state !== id || location.hash !== "") {
      history.replaceState(id, "", bareAddress());
    }
  }

  private fillMenu(): void {
    const all = this.shelf.all();
    this.ownGroup.replaceChildren(...all.map(({ id, name, language }) => new Option(`${name} (${this.catalogue.language(language)?.title ?? language})`, id)));
    this.ownGroup.hidden = all.length === 0;
    element("unlisted", HTMLOptionElement).text = this.name;
    this.menu.value = this.own?.id ?? this.origin.id;
    element("rename", HTMLButtonElement).disabled = element("delete", HTMLButtonElement).disabled = !this.own;
  }

  private warnIfUnstored(): void {
    element("unstored", HTMLParagraphElement).hidden = this.shelf.isAllStored;
  }
}

function bareAddress(): string {
  return location.pathname + location.search;
}
