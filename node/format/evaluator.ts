// The worker behind evaluate.ts. It loads one module as Prettier would, and reports what came out and which files it took.
import fs from "node:fs";
import { Session } from "node:inspector";
import Module, { createRequire, syncBuiltinESMExports } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { workerData } from "node:worker_threads";
import { resolve } from "../../base/paths.js";
import { digestOf } from "../host/digest.js";
import type { Evaluation, EvaluatorData } from "./evaluate.js";

const { id, port, isDone } = workerData as EvaluatorData;
const files = new Set<string>();

function note(path: unknown): void {
  if (typeof path !== "string" && !(path instanceof URL)) return;
  files.add(resolve(process.cwd(), String(path).startsWith("file:") ? fileURLToPath(path) : String(path)));
}

function noteCalls<Name extends string>(owner: Record<Name, (...parts: never[]) => unknown>, ...names: Name[]): void {
  for (const name of names) {
    const original = owner[name];
    owner[name] = (...parts) => (note(parts[0]), original(...parts));
  }
}

/** `import(specifier)`, as if it stood in the file `from`. */
function importFrom(from: string, specifier: string): Promise<{ default?: unknown }> {
  const module = new Module(from) as Module & { _compile(source: string, file: string): void };
  module._compile("module.exports = (specifier) => import(specifier);", from);
  return module.exports(specifier);
}

async function load(from: string, specifier: string): Promise<unknown> {
  const require = createRequire(from);
  let path: string | undefined;
  try {
    path = require.resolve(specifier);
  } catch {
    // The package may export only to `import`.
  }
  if (path?.endsWith(".json")) return require(path);
  const loaded = await importFrom(from, path ? pathToFileURL(path).href : specifier);
  return loaded.default ?? loaded;
}

async function exportsOf(from: string, specifier: string): Promise<unknown> {
  const value = await load(from, specifier);
  // A config may be just the name of a shared one.
  return typeof value === "string" ? load(from, value) : value;
}

function finish(): void {
  Atomics.store(isDone, 0, 1);
  Atomics.notify(isDone, 0);
}

process.on("exit", finish);
noteCalls(fs, "readFileSync", "readFile", "existsSync");
noteCalls(fs.promises, "readFile");
syncBuiltinESMExports();
// Only the debugger hears of each ES module that is loaded.
const session = new Session();
session.connect();
session.post("Debugger.enable");
session.on("Debugger.scriptParsed", ({ params: { url } }) => url.startsWith("file:") && note(url));

void exportsOf(...(JSON.parse(id) as [string, string]))
  .catch((error: unknown) => String(error))
  .then((value) => {
    const text = inspect(value, { depth: 8, maxArrayLength: null, maxStringLength: null });
    port.postMessage({ digest: digestOf(text), files: [...files] } satisfies Evaluation);
    finish();
  });
