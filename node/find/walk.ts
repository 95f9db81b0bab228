import ignore, { type Ignore } from "ignore";
import { ancestorsOf, entryOf, isInside, isSpecFile, isTypeScriptFile, resolve } from "../../base/paths.js";
import { packageOf, repositoryOf } from "../../engine/packages.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { isTemporary } from "../write/write.js";

/** One `.gitignore`, and the folder that its patterns start from. */
interface Rules {
  readonly prefix: string;
  readonly patterns: Ignore;
}

export interface WalkedFile {
  readonly path: string;
  readonly link: boolean;
  /** A function, since matching costs more than the rest of the walk, and few files need it. */
  isIgnored(): boolean;
}

export interface Walk {
  /** Spec files and TypeScript files. */
  readonly files: WalkedFile[];
  /** Temporary files of this or another run. */
  readonly temporary: string[];
  /** Symbolic links, to files and to folders. */
  readonly links: string[];
}

const NEVER_ENTERED = new Set(["node_modules", ".git", ".hg", ".svn", ".jj"]);

function rulesIn(tracked: TrackedFiles, folder: string, file = entryOf(folder, ".gitignore")): Rules[] {
  const text = tracked.text(file);
  return text ? [{ prefix: entryOf(folder, ""), patterns: ignore({ ignorecase: false }).add(text) }] : [];
}

/** The innermost file with a matching pattern decides. A folder's path ends in a slash. */
function ignores(rules: readonly Rules[], path: string): boolean {
  for (const { prefix, patterns } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules from above `root`. One that hides `root` itself is dropped, since the user asked for that folder. */
function rulesAbove(tracked: TrackedFiles, root: string): Rules[] {
  const top = repositoryOf(tracked, root) ?? packageOf(tracked, root);
  const above = ancestorsOf(root).filter((folder) => folder !== root && isInside(top, folder));
  return [
    ...above.flatMap((folder) => rulesIn(tracked, folder)),
    ...rulesIn(tracked, top, resolve(top, ".git/info/exclude")),
  ].filter((rules) => top === root || !ignores([rules], `${root}/`));
}

/** The files below `root`, outside `node_modules` and the folders that git ignores. Links to folders aren't followed. */
export function walk(tracked: TrackedFiles, root: string, skips: (folder: string) => boolean = () => false): Walk {
  const found: Walk = { files: [], temporary: [], links: [] };
  const visit = (folder: string, outer: readonly Rules[]): void => {
    const entries = tracked.entries(folder);
    const rules = entries.has(".gitignore") ? [...rulesIn(tracked, folder), ...outer] : outer;
    for (const [name, { kind, link }] of entries) {
      const path = entryOf(folder, name);
      if (link) found.links.push(path);
      if (kind === "folder") {
        if (!link && !NEVER_ENTERED.has(name) && !ignores(rules, `${path}/`) && !skips(path)) visit(path, rules);
      } else if (isTemporary(name)) {
        found.temporary.push(path);
      } else if (kind === "file" && (isSpecFile(name) || isTypeScriptFile(name)) && !name.startsWith("._")) {
        // `._name` holds the attributes that macOS keeps beside a file on a foreign disk.
        found.files.push({ path, link, isIgnored: () => ignores(rules, path) });
      }
    }
  };
  visit(root, rulesAbove(tracked, root));
  return found;
}
