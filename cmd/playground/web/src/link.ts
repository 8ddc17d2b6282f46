// A link holds its program after the #, which browsers send to no server: JSON, deflated, in Base64 for URLs.

import type { Catalogue } from "./catalogue";
import { toProgram } from "./program";
import type { Program } from "./protocol";

const prefix = "#program=";
const maxBytes = 2 << 20; // a short link can inflate to a great deal
const maxLength = 1_000_000; // Firefox refuses an address of over 1 MiB

/** Gives null if the link would be too large to open. */
export async function toFragment(program: Program): Promise<string | null> {
  const json = new Blob([JSON.stringify(program)]);
  if (json.size > maxBytes) {
    return null;
  }
  const deflated = json.stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.length > maxLength ? null : prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives null if the fragment is not a program's, and throws if it is a damaged one. */
export async function fromFragment(fragment: string, catalogue: Catalogue): Promise<Program | null> {
  if (!fragment.startsWith(prefix)) {
    return null;
  }
  const base64 = fragment.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(capped());
  return toProgram(await new Response(inflated).json(), catalogue);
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
