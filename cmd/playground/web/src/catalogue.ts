// The languages and examples of examples.json, which instructors edit. docs/playground.md gives its format.

import type { Work } from "./protocol";

export interface Example extends Work {
  name: string;
  /** Its value in the menu: the name, unless another example has that too. */
  id: string;
}

export interface Language {
  name: string;
  title: string;
  examples: Example[];
}

interface Listing {
  first?: unknown;
  languages?: { name?: unknown; title?: unknown; examples?: { name?: unknown; source?: unknown; input?: unknown }[] }[];
}

function text(value: unknown, what: string): string {
  if (typeof value !== "string") {
    throw new Error(`${what} must be a string`);
  }
  return value;
}

export class Catalogue {
  readonly languages: Language[] = [];
  readonly examples: Example[] = [];
  readonly first: Example | undefined;

  constructor(json: unknown) {
    const { first, languages } = json as Listing;
    if (!languages?.length) {
      throw new Error("it lists no languages");
    }
    for (const listed of languages) {
      const language = text(listed.name, "a language's name");
      const examples = (listed.examples ?? []).map((entry) => {
        const name = text(entry.name, `the name of an example in ${language}`);
        const id = this.example(name) ? `${String(this.examples.length)}/${name}` : name;
        const example = { id, name, language, source: text(entry.source, `the source of ${name}`), input: text(entry.input ?? "", `the input of ${name}`) };
        this.examples.push(example);
        return example;
      });
      this.languages.push({ name: language, title: text(listed.title ?? language, `the title of ${language}`), examples });
    }
    this.first = this.example(first) ?? this.examples[0];
  }

  example(id: unknown): Example | undefined {
    return this.examples.find((example) => example.id === id);
  }

  language(name: unknown): Language | undefined {
    return this.languages.find((language) => language.name === name);
  }
}
