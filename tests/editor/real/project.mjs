// The project that the real editors open, and a home folder of their own.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const FILES = {
  "package.json": '{ "type": "module" }\n',
  ".prettierrc.json": '{ "printWidth": 64 }\n',
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "lib": ["es2022"], "types": [] } }\n',
  "queue.ts": `export class Queue {
  /** Adds a job, and gives its place. */
  add(job: string, delay?: number): number {
    return job.length + (delay ?? 0);
  }
  clear(): void {}
}
`,
  "jobs.args": `import { Queue } from "./queue.js";

@overloads 1..3 {
  /** Waits for #n job#if[n > 1](s). */
  export declare function all<#(T#i)>(
    #(job#i: Promise<T#i>)
  ): Promise<[#(T#i)]>;
}

export class LoggedQueue {
  readonly #queue = new Queue();

  @forward { add } to this.#queue {
    log("#name", #args);
    return #call;
  }
}

declare function log(...parts: unknown[]): void;
`,
  "outbox.ts": `import { Queue } from "./queue.js";

export class Outbox {
  readonly queue = new Queue();

  // @argsmith forward { clear } to this.queue
}
`,
};

/** Gives the project's folder, and an environment in which an editor sees nothing of the user's own set-up. */
export function createProject(folder) {
  const [project, home] = [path.join(folder, "jobs"), path.join(folder, "home")];
  for (const made of [path.join(project, "node_modules/.bin"), home]) fs.mkdirSync(made, { recursive: true });
  for (const [file, text] of Object.entries(FILES)) fs.writeFileSync(path.join(project, file), text);
  fs.symlinkSync(ROOT, path.join(project, "node_modules/argsmith"));
  fs.symlinkSync("../argsmith/dist/argsmith.cjs", path.join(project, "node_modules/.bin/argsmith"));
  return { project, env: { HOME: home, PATH: process.env.PATH, LANG: "C.UTF-8" } };
}
