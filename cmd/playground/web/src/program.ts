import type { Catalogue } from "./catalogue";
import { type Program, stages, type Work } from "./protocol";

/** Checks a program from a link or from storage. Those of every release must pass, so a new field needs a default. */
export function toProgram(json: unknown, catalogue: Catalogue): Program {
  const { language, source, input, unchecked, stage } = json as Partial<Record<keyof Program, unknown>>;
  const known = catalogue.language(language);
  if (!known || typeof source !== "string" || typeof input !== "string") {
    throw new Error("not a program");
  }
  return { language: known.name, source, input, unchecked: unchecked === true, stage: stages.find((name) => name === stage) ?? "c" };
}

export function isSameWork(a: Work, b: Work): boolean {
  return a.language === b.language && a.source === b.source && a.input === b.input;
}
