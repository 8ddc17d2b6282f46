import type { Printed, Reply, Request, Results } from "./protocol";

interface Waiting {
  resolve: (result: Results[keyof Results]) => void;
  reject: (reason: Error) => void;
  print?: (printed: Printed) => void;
}

/** What a request fails with when stop ends it. */
export class Stopped extends Error {}

/** The compiler in a worker, which answers requests in order. A worker that fails or is stopped is replaced at the next request. */
export class Compiler {
  private worker: Worker | null;
  private waiting: Waiting[] = [];

  constructor(private readonly module: Promise<WebAssembly.Module>) {
    this.worker = this.start();
  }

  ask<Action extends keyof Results>(request: Request & { action: Action }, print?: Waiting["print"]): Promise<Results[Action]> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve: resolve as Waiting["resolve"], reject, print });
      this.worker ??= this.start();
      this.post(this.worker, request);
    });
  }

  stop(reason: Error = new Stopped()): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
      this.worker = null;
    }
    for (const { reject } of this.waiting.splice(0)) {
      reject(reason);
    }
  }

  /** Sends a request, or else the module. Messages wait for the module to load, and keep their order. */
  private post(worker: Worker, request?: Request): void {
    this.module.then(
      (module) => {
        worker.postMessage(request ?? module);
      },
      () => {
        this.stop(new Error("the compiler did not load"));
      },
    );
  }

  private start(): Worker {
    const worker = new Worker("worker.js");
    this.post(worker);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("printed" in data) {
        this.waiting[0]?.print?.(data.printed);
      } else if ("result" in data) {
        this.waiting.shift()?.resolve(data.result);
      } else {
        this.stop(new Error(data.failure));
      }
    };
    worker.onerror = () => {
      this.stop(new Error("the compiler could not be started"));
    };
    return worker;
  }
}
