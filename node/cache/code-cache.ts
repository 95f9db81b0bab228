// Compiling argsmith, the parser, the formatter and the compiler takes longer than most runs spend in them, so V8's
// compiled code is kept between runs. Node's own cache of this kind needs version 22, and can't be read without being
// written. Where the cache can't be read or written, the code is simply compiled again.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import Module from "node:module";
import { tmpdir } from "node:os";
import { Script } from "node:vm";
import { codeFolder } from "../host/installation.js";
import { digestOf } from "../host/digest.js";
import { unlessRefused } from "../host/stat.js";
import { sweepFolder, writeWhole } from "../write/write.js";
import { dirname, entryOf, resolve } from "../../base/paths.js";

/** Large CommonJS files that never call `import()`, which code from a cache can't do. */
const CACHED =
  /\/node_modules\/(?:@babel\/parser\/lib\/index|prettier\/(?:standalone|plugins\/\w+)|@ts-morph\/common\/dist\/[\w-]+)\.js$/;
const DIGEST_LENGTH = digestOf("").length;

/** One installation's code takes about 10 MB, and each upgrade of argsmith, Node or Prettier leaves some behind. */
const MAX_BYTES = 100 * 1024 * 1024;
const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;

/** Undefined unless the folder is this user's alone, since what is in it gets run. */
function privateFolder(create: boolean): string | undefined {
  const user = process.getuid?.();
  const folder = resolve(process.cwd(), tmpdir(), `argsmith-code-${user ?? "user"}`);
  if (create) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = fs.lstatSync(folder);
  return stats.isDirectory() && (user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0))
    ? folder
    : undefined;
}

/** V8 checks neither that the code is whole nor, beyond its length, which source it came from. */
function read(name: string): Buffer | undefined {
  const folder = privateFolder(false);
  if (folder === undefined) return undefined;
  const bytes = fs.readFileSync(entryOf(folder, name));
  const code = bytes.subarray(DIGEST_LENGTH);
  return bytes.toString("latin1", 0, DIGEST_LENGTH) === digestOf(code) ? code : undefined;
}

/** Deletes what is older than a month, and the oldest of what goes beyond `MAX_BYTES`. What is still in use comes back. */
function prune(folder: string): void {
  sweepFolder(folder);
  const entries = fs.readdirSync(folder).map((name) => entryOf(folder, name));
  const dated = entries.map((path) => ({ path, stats: fs.lstatSync(path) }));
  let total = 0;
  for (const { path, stats } of dated.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += stats.size;
    if (total > MAX_BYTES || stats.mtimeMs < Date.now() - MAX_AGE_MS) fs.rmSync(path, { force: true, recursive: true });
  }
}

function save(scripts: ReadonlyMap<string, Script>): void {
  const folder = privateFolder(scripts.size > 0);
  if (folder === undefined) return;
  for (const [name, script] of scripts) {
    const code = script.createCachedData();
    writeWhole(entryOf(folder, name), Buffer.concat([Buffer.from(digestOf(code)), code]));
  }
  prune(folder);
}

/** With `mayWrite`, what was compiled is saved at exit, when it includes the functions that the run called. */
export function useCodeCache(mayWrite: boolean): void {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return;
  const loaders = Module.createRequire(import.meta.url).extensions;
  const load = loaders[".js"];
  const unsaved = new Map<string, Script>();
  if (mayWrite) process.once("exit", () => unlessRefused(() => save(unsaved)));
  loaders[".js"] = (module, file) => {
    const isOurs = dirname(resolve(file)) === codeFolder;
    if (!isOurs && !CACHED.test(resolve(file))) return load(module, file);
    const bytes = fs.readFileSync(file);
    // For the compiler's 9 MB, this is several times quicker than decoding UTF-8.
    const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
    // scripts/build.mjs writes this line.
    if (isOurs && !source.endsWith("// cacheable\n")) return load(module, file);
    const name = digestOf(`${process.version} ${process.arch} ${digestOf(bytes)}`);
    const cachedData = unlessRefused(() => read(name));
    const script = new Script(Module.wrap(source), { filename: file, ...(cachedData && { cachedData }) });
    if (!cachedData || script.cachedDataRejected) unsaved.set(name, script);
    const run = script.runInThisContext() as (...parts: unknown[]) => unknown;
    return run.call(module.exports, module.exports, Module.createRequire(file), module, file, dirname(file));
  };
}
