// Runs the compiler away from the page. The first message is the WebAssembly module, and the rest are requests.

import type { Printed, Reply, Request, Results } from "./protocol";

// From Go's wasm_exec.js.
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function importScripts(url: string): void;
// From main.go, once it runs. It gives undefined if Go has died.
declare function bobcat(request: string, print: (kind: Printed["kind"], text: string) => void): string | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

async function start(module: WebAssembly.Module): Promise<void> {
  importScripts("wasm_exec.js");
  const go = new Go();
  void go.run(await WebAssembly.instantiate(module, go.importObject));
}

function answer(request: Request): void {
  const result = bobcat(JSON.stringify(request), (kind, text) => {
    reply({ printed: { kind, text } });
  });
  if (result === undefined) {
    throw new Error("the compiler ran out of memory, or failed");
  }
  reply({ result: JSON.parse(result) as Results[keyof Results] });
}

let started = Promise.resolve();

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  if (data instanceof WebAssembly.Module) {
    started = start(data);
    return;
  }
  started
    .then(() => {
      answer(data);
    })
    .catch((error: unknown) => {
      // A full stack is a RangeError, or in Firefox an InternalError.
      const isTooDeep = error instanceof Error && ["RangeError", "InternalError"].includes(error.name);
      reply({ failure: isTooDeep ? "the program nests too deeply for a browser" : String(error) });
    });
};
