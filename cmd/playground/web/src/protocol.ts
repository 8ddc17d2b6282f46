// What the page and its workers say to each other. The Go package view defines the same shapes.

export const stages = ["c", "tokens", "tree", "types"] as const;

export type Stage = (typeof stages)[number];

/** What the user writes. */
export interface Work {
  language: string;
  source: string;
  input: string;
}

/** The work, and how it is shown. */
export interface Program extends Work {
  unchecked: boolean;
  stage: Stage;
}

export interface Span {
  from: number;
  to: number;
}

export interface Problem extends Span {
  severity: "error" | "warning";
  message: string;
}

export interface Colour extends Span {
  kind: string;
}

/** Lines of the source and lines of the C that belong together, counted from 1. */
export interface Match {
  source: number[];
  c: number[];
}

export interface View {
  problems: Problem[];
  colours: Colour[];
  /** Null if an error keeps the program from reaching the stage. */
  text: string | null;
  matches: Match[];
}

/** What each request gives. Null means that the program has errors. */
export interface Results {
  view: View;
  format: string | null;
  download: { name: string; text: string } | null;
  run: number | null;
  /** The usual extension of the program's language. */
  extension: string;
  /** The language that fileName stands for, or "". */
  language: string;
}

export interface Request {
  action: keyof Results;
  program: Program;
  fileName?: string;
}

/** A piece of what a run prints. A remark is the playground's own. */
export interface Printed {
  kind: "output" | "error" | "remark";
  text: string;
}

export type Reply = { printed: Printed } | { result: Results[keyof Results] } | { failure: string };
