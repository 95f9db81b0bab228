import { resolve } from "../../base/paths.js";
import type { Builder, Built } from "../../engine/build.js";
import type { Disk } from "../host/disk.js";
import { realPathOf } from "../host/stat.js";

export interface Request {
  readonly cwd?: string | undefined;
  readonly paths?: readonly string[] | undefined;
  /** It changes how the whole process loads some packages, so it is not for the API. */
  readonly codeCache?: "read" | "write";
  readonly onProgress?: ((built: number, total: number) => void) | undefined;
}

/** What runs share. Close it when done. */
export class Session {
  readonly cwd: string;
  readonly paths: readonly string[];
  #builder: Builder | undefined;

  constructor(private readonly request: Request) {
    this.cwd = realPathOf(resolve(request.cwd ?? "."));
    this.paths = request.paths ?? [];
    if (!Array.isArray(this.paths)) throw new TypeError("`paths` must be an array of strings.");
  }

  async build(disk: Disk, specs: readonly string[]): Promise<Built[]> {
    if (specs.length === 0) return [];
    this.#builder ??= await this.#loadBuilder();
    const onProgress = (built: number): void => this.request.onProgress?.(built, specs.length);
    onProgress(0);
    return this.#builder.build(disk, specs, onProgress);
  }

  async #loadBuilder(): Promise<Builder> {
    const { codeCache } = this.request;
    if (codeCache) (await import("../cache/code-cache.js")).useCodeCache(codeCache === "write");
    return new (await import("../../engine/build.js")).Builder();
  }

  async close(): Promise<void> {
    await this.#builder?.close();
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
