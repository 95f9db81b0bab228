// A file that the tsconfig includes can change an answer even if no draft imports it: it may declare a global, or import a
// package that adds to one. Most files do neither, and the program leaves those out unless something imports them.
import { dirname, isRelativeSpecifier, resolve } from "../../../base/paths.js";
import { LAST_LINE, specifierIn } from "../../../typescript/stub.js";
import type { FileView } from "../../protocol/index.js";
import type { Tsconfig } from "./tsconfig.js";

const EXTENSION = /\.[cm]?[jt]sx?$/;

/** The included files that declare globals or import one that isn't included, in the order in which `tsc` comes to them. */
export function ambientFiles({ parsed }: Tsconfig, view: FileView): string[] {
  const included = parsed.fileNames.filter((path) => EXTENSION.test(path));
  const byStem = new Map(included.map((path) => [path.replace(EXTENSION, ""), path]));
  const includedFile = (specifier: string | undefined, importer: string): string | undefined => {
    if (specifier === undefined || !isRelativeSpecifier(specifier)) return undefined;
    const path = resolve(dirname(importer), specifier);
    return byStem.get(path.replace(EXTENSION, "")) ?? byStem.get(`${path}/index`);
  };

  const visited = new Set<string>();
  // Imports such as `"express"`, which may bring globals. Only the first file that has one is needed for that.
  const outsideImports = new Set<string>();
  const ambient: string[] = [];
  const stack = included.toReversed();
  for (let path = stack.pop(); path !== undefined; path = stack.pop()) {
    if (visited.has(path)) continue;
    visited.add(path);
    const stub = view.stub(path);
    const known = outsideImports.size;
    const imported: string[] = [];
    for (const line of stub?.text.split("\n") ?? []) {
      const file = includedFile(specifierIn(line), path);
      if (file) imported.push(file);
      // The same import leads to the same file from each file of a folder that has the same extension.
      else if (line !== LAST_LINE) outsideImports.add(`${dirname(path)} ${EXTENSION.exec(path)![0]} ${line}`);
    }
    if (!stub || stub.globals.length > 0 || outsideImports.size > known) ambient.push(path);
    stack.push(...imported.reverse());
  }
  return ambient;
}
