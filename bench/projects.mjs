// The projects that are measured, in temporary folders.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const many = (count, file) => Object.fromEntries(Array.from({ length: count }, (_, index) => file(index + 1)));

export const ladderSpec = (name) => `@overloads 1..20 {
  export function ${name}<T0, #(T#i)>(value: T0, #(f#i: (x: T#{i - 1}) => T#i)): T#n;
}
export function ${name}(value: unknown, ...steps: ((x: unknown) => unknown)[]): unknown {
  return steps.reduce((x, step) => step(x), value);
}
`;

export const ladders = (count) => many(count, (index) => [`src/pipes/pipe${index}.args`, ladderSpec(`pipe${index}`)]);

const sourcePath = (index) => `part${index % 25}/module${index}`;

/** Each imports up to three earlier ones, so that the last ones lead to a few dozen others. */
export const sources = (count) =>
  many(count, (index) => {
    const imported = new Set([2, 3, 5].map((step) => Math.floor(index / step)).filter(Boolean));
    const imports = [...imported].map((other) => `import { Row${other} } from "../${sourcePath(other)}.js";\n`);
    const fields = [...imported].map((other) => `  row${other}?: Row${other};\n`);
    return [
      `src/${sourcePath(index)}.ts`,
      `${imports.join("")}\n${classOf(10, `Row${index}<T = unknown>`, fields.join(""))}`,
    ];
  });

/** Wrappers for the classes of the last `count` of 1,000 `sources`. */
export const wrappersOfSources = (count) =>
  Object.assign(
    ...Array.from({ length: count }, (_, index) =>
      wrapper(`Row${1000 - index}`, `./${sourcePath(1000 - index)}.js`, index + 1),
    ),
  );

/** A wrapper spec for the class `name`, and the same field in a plain class for the script to read. */
export function wrapper(name, from, number = 1) {
  const classWith = (title, body) =>
    `import { ${name} } from "${from}";\n\nexport class ${title}<T> {\n  private readonly inner = new ${name}<T>();\n${body}}\n`;
  return {
    [`src/wrapper${number}.args`]: classWith("Wrapper", "\n  @forward * to this.inner\n"),
    [`src/holder${number}.ts`]: classWith("Holder", ""),
  };
}

/** Wraps each method of the OpenAI client, at any depth. */
export const TRACED_CLIENT = `import type OpenAI from "openai";

declare function traced<T>(name: string, call: () => PromiseLike<T>): Promise<T>;

export class TracedOpenAI {
  constructor(private readonly client: OpenAI) {}

  @forward async ** where (kind == "promise") to this.client {
    return traced("#name", () => #call);
  }
  @forward ** to this.client
}
`;

export const subjectWith = (method) =>
  `import { Subject } from "rxjs";\n\nexport class Target<T> extends Subject<T> {\n  ${method}(value: T): T {\n    return value;\n  }\n}\n`;

export function classOf(methods, name = "Target<T>", fields = "") {
  const method = (_, index) =>
    `  /** Looks up row ${index}. */\n  find${index}(key: string, fallback?: T): T | undefined {\n    return key ? fallback : undefined;\n  }\n`;
  return `export class ${name} {\n${fields}${Array.from({ length: methods }, method).join("")}}\n`;
}

const PROJECTS = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "argsmith-bench-")));
process.on("exit", () => fs.rmSync(PROJECTS, { recursive: true, force: true }));

export function createProject(files) {
  const root = fs.mkdtempSync(path.join(PROJECTS, "project-"));
  const at = (file) => path.join(root, file);
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), text);
  };
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true };
  write("package.json", '{ "type": "module" }\n');
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write(".gitignore", "node_modules/\nscript/\n*.log\n");
  for (const [file, text] of Object.entries(files)) write(file, text);
  fs.mkdirSync(at("node_modules/@types"), { recursive: true });
  for (const name of ["oxfmt", "typescript", "@types/node", "openai"]) {
    fs.symlinkSync(path.join(ROOT, "node_modules", name), at(`node_modules/${name}`), "junction");
  }
  // A copy, since a linked package would be taken for one of the project's own.
  if (Object.values(files).some((text) => text.includes("rxjs"))) {
    for (const part of ["package.json", "dist/types"]) {
      fs.cpSync(path.join(ROOT, "node_modules/rxjs", part), at(`node_modules/rxjs/${part}`), { recursive: true });
    }
  }
  return {
    root,
    at,
    write,
    read: (file) => fs.readFileSync(at(file), "utf8"),
    /** Takes away the cache and every output. */
    clean() {
      const outputs = fs.readdirSync(at("src"), { recursive: true }).filter((file) => file.endsWith(".gen.ts"));
      for (const file of [...outputs.map((file) => `src/${file}`), "node_modules/.cache", "script"]) {
        fs.rmSync(at(file), { recursive: true, force: true });
      }
    },
  };
}
