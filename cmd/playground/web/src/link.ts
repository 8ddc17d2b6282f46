// A link holds its program after the #, which browsers send to no server: JSON, deflated, in Base64 for URLs.

import type { Program } from "./protocol";

const prefix = "#program=";
const maxBytes = 2 << 20; // a short link can inflate to a great deal

export async function toFragment(program: Program): Promise<string> {
  const deflated = new Blob([JSON.stringify(program)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives null if the fragment is not a program's, and throws if it is a damaged one. */
export async function fromFragment(fragment: string, languages: string[]): Promise<Program | null> {
  if (!fragment.startsWith(prefix)) {
    return null;
  }
  const base64 = fragment.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(capped());
  return parseProgram(await new Response(inflated).text(), languages);
}

export function parseProgram(json: string, languages: string[]): Program {
  const { language, source, input, unchecked } = JSON.parse(json) as Partial<Record<keyof Program, unknown>>;
  if (typeof language !== "string" || !languages.includes(language) || typeof source !== "string" || typeof input !== "string") {
    throw new Error("not a program");
  }
  return { language, source, input, unchecked: unchecked === true };
}

function capped(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, controller) {
      if ((total += chunk.length) > maxBytes) {
        throw new Error("too large");
      }
      controller.enqueue(chunk);
    },
  });
}
