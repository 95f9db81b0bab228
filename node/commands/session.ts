import { resolve } from "../../base/paths.js";
import type { Plan } from "../../engine/plan.js";
import type { Tools } from "../host/tools.js";
import type { Disk } from "../host/disk.js";
import { realPathOf } from "../host/stat.js";

export interface Request {
  readonly cwd?: string | undefined;
  readonly paths?: readonly string[] | undefined;
  /** Whether to use V8's compiled code from earlier runs. That changes how the process loads code, so the API doesn't. */
  readonly codeCache?: "read" | "write";
  readonly onProgress?: ((built: number, total: number) => void) | undefined;
}

/** What the runs of one command share: its folder and paths, and the tools once they are loaded. Close it when done. */
export class Session {
  readonly cwd: string;
  readonly paths: readonly string[];
  #tools: Tools | undefined;

  constructor(private readonly request: Request) {
    this.cwd = realPathOf(resolve(process.cwd(), request.cwd ?? "."));
    this.paths = request.paths ?? [];
    if (!Array.isArray(this.paths)) throw new TypeError("`paths` must be an array of strings.");
  }

  async build(disk: Disk, specs: readonly string[]): Promise<Plan> {
    if (specs.length === 0) return [];
    this.#tools ??= await this.#loadTools();
    const { build } = await import("../../engine/build.js");
    const onProgress = (built: number): void => this.request.onProgress?.(built, specs.length);
    onProgress(0);
    return build(this.#tools.hostFor(disk, specs), specs, onProgress);
  }

  async #loadTools(): Promise<Tools> {
    const { codeCache } = this.request;
    if (codeCache) (await import("../cache/code-cache.js")).useCodeCache(codeCache === "write");
    return new (await import("../host/tools.js")).Tools();
  }

  async close(): Promise<void> {
    await this.#tools?.close();
  }
}

export async function withSession<Result>(
  request: Request,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = new Session(request);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}
