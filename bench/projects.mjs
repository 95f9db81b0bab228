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

export const sources = (count) =>
  many(count, (index) => [
    `src/part${index % 25}/module${index}.ts`,
    `export const value${index} = ${index};\n`.repeat(40),
  ]);

/** A wrapper spec for the class `name`, and the same field in a plain class for the script to read. */
export function wrapper(name, from) {
  const classWith = (title, body) =>
    `import { ${name} } from "${from}";\n\nexport class ${title}<T> {\n  private readonly inner = new ${name}<T>();\n${body}}\n`;
  return {
    "src/wrapper.args": classWith("Wrapper", "\n  @forward * to this.inner\n"),
    "src/holder.ts": classWith("Holder", ""),
  };
}

export const subjectWith = (method) =>
  `import { Subject } from "rxjs";\n\nexport class Target<T> extends Subject<T> {\n  ${method}(value: T): T {\n    return value;\n  }\n}\n`;

export function classOf(methods) {
  const method = (_, index) =>
    `  /** Looks up row ${index}. */\n  find${index}(key: string, fallback?: T): T | undefined {\n    return key ? fallback : undefined;\n  }\n`;
  return `export class Target<T> {\n${Array.from({ length: methods }, method).join("")}}\n`;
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
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: true };
  write("package.json", '{ "type": "module" }\n');
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write(".gitignore", "node_modules/\nscript/\n*.log\n");
  for (const [file, text] of Object.entries(files)) write(file, text);
  fs.mkdirSync(at("node_modules"));
  fs.symlinkSync(path.join(ROOT, "node_modules/oxfmt"), at("node_modules/oxfmt"), "junction");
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
