// What the page and its workers say to each other. The Go package view defines the same shapes.

export type Stage = "c" | "tokens" | "tree" | "types";

export interface Program {
  language: string;
  source: string;
  input: string;
  unchecked: boolean;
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
}

export interface Request {
  action: keyof Results;
  program: Program;
  stage?: Stage;
}

/** A piece of what a run prints. A remark is the playground's own. */
export interface Printed {
  kind: "output" | "error" | "remark";
  text: string;
}

export type Reply = { printed: Printed } | { result: Results[keyof Results] } | { failure: string };
