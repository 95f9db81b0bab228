// Finds the argsmith that a project has installed, so that the editor and the command line agree.
import fs from "node:fs";
import path from "node:path";

export interface Installation {
  /** The folder whose `node_modules` holds it. */
  readonly folder: string;
  /** The script that the `argsmith` command runs, with links resolved. */
  readonly script: string;
}

function scriptOf(packageFolder: string): string | undefined {
  try {
    const { bin } = JSON.parse(fs.readFileSync(path.join(packageFolder, "package.json"), "utf8")) as {
      bin: { argsmith: string };
    };
    return fs.realpathSync(path.join(packageFolder, bin.argsmith));
  } catch {
    return undefined;
  }
}

/** The nearest one above `file`, as Node would find it. */
export function installationFor(file: string): Installation | undefined {
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const script = scriptOf(path.join(folder, "node_modules", "argsmith"));
    if (script) return { folder, script };
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** Runs a script with the editor's own Node, since an editor that starts from a launcher may have none on its PATH. */
export const NODE = { command: process.execPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
