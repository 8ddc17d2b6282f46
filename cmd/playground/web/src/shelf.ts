// The user's programs, in localStorage. Each has its own key, so tabs that edit different ones cannot collide.

import type { Catalogue } from "./catalogue";
import { isSameWork, toProgram } from "./program";
import type { Program } from "./protocol";

export interface Kept extends Program {
  /** The key in storage, and the value in the menu. */
  id: string;
  name: string;
  /** When its work was last stored, in milliseconds. It also tells one version from another. */
  changed: number;
}

const prefix = "bobcat-program:";

export class Shelf {
  /** What storage has refused, being full or blocked. These last only as long as the page. */
  private readonly refused = new Map<string, Kept>();

  constructor(private readonly catalogue: Catalogue) {}

  get isAllStored(): boolean {
    return this.refused.size === 0;
  }

  get(id: string): Kept | undefined {
    return this.refused.get(id) ?? this.stored(id);
  }

  /** Lists the programs by name. */
  all(): Kept[] {
    const ids = new Set([...storedKeys(), ...this.refused.keys()]);
    return [...ids].flatMap((id) => this.get(id) ?? []).sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  add(name: string, program: Program): Kept {
    const id = prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
    return this.put({ ...program, id, name: this.freeName(name, id), changed: 0 });
  }

  /** Adds a program, unless the same work is here already. */
  addOnce(name: string, program: Program): Kept {
    return this.all().find((kept) => isSameWork(kept, program)) ?? this.add(name, program);
  }

  /** Stores new work. If another tab has stored a version since this one was read, both stay, and this one gets a new id. */
  put(kept: Kept): Kept {
    if (this.isOvertaken(kept)) {
      this.refused.delete(kept.id);
      return this.add(kept.name, kept);
    }
    const next = { ...kept, changed: Math.max(Date.now(), kept.changed + 1) };
    return this.write(next, kept);
  }

  isOvertaken({ id, changed }: Kept): boolean {
    return (this.stored(id)?.changed ?? changed) !== changed;
  }

  /** Changes what is not work. That makes no new version, so other tabs need no copy. */
  amend(id: string, details: Partial<Pick<Kept, "name" | "unchecked" | "stage">>): void {
    const old = this.get(id);
    if (!old) return;
    const kept = { ...old, ...details, name: details.name ? this.freeName(details.name, id) : old.name };
    if (this.refused.has(id)) {
      this.refused.set(id, kept);
    } else {
      this.write(kept, kept);
    }
  }

  remove(id: string): void {
    this.refused.delete(id);
    if (this.stored(id)) {
      localStorage.removeItem(id);
    }
    for (const kept of [...this.refused.values()]) {
      this.put(kept); // there may be room now
    }
  }

  private write(kept: Kept, ifRefused: Kept): Kept {
    try {
      localStorage.setItem(kept.id, JSON.stringify(kept));
      this.refused.delete(kept.id);
      return kept;
    } catch {
      this.refused.set(kept.id, ifRefused);
      return ifRefused;
    }
  }

  /** An entry that cannot be read is left alone. It may be in a language that only another course's page offers. */
  private stored(id: string): Kept | undefined {
    try {
      const json = JSON.parse(localStorage.getItem(id) ?? "") as Partial<Record<keyof Kept, unknown>>;
      return { ...toProgram(json, this.catalogue), id, name: String(json.name), changed: Number(json.changed) || 0 };
    } catch {
      return undefined;
    }
  }

  private freeName(wanted: string, id: string): string {
    const taken = new Set(this.all().flatMap((kept) => (kept.id === id ? [] : kept.name)));
    let name = wanted;
    for (let n = 2; taken.has(name); n++) {
      name = `${wanted} ${String(n)}`;
    }
    return name;
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return []; // storage is blocked
  }
}
