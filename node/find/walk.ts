// Lists the files below a folder that git would show.
import fs from "node:fs";
import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { entryOf, isSpecFile, isTypeScriptFile } from "../../base/paths.js";
import { decodeLoosely } from "../../engine/encoding.js";
import { aboutFile } from "../../engine/errors.js";
import type { Files } from "../../engine/files.js";
import { packageOf, repositoryOf } from "../../engine/packages.js";
import { specInHeader } from "../../spec/header.js";
import { trackedPathsIn } from "../git/repository.js";
import { unlessRefused, whyUnreadable } from "../host/stat.js";
import { isTemporary } from "../write/write.js";
import { Ignores } from "./ignores.js";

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
  readonly ignoredFolders: string[];
  /** Folders that can't be listed, so that they may hold specs which the walk has missed. */
  readonly unreadableFolders: string[];
  readonly warnings: Diagnostic[];
}

type Skips = (folder: string) => boolean;

const NEVER_ENTERED = new Set(["node_modules", ".argsmith", ".git", ".hg", ".svn", ".jj"]);

/** `._a.args` holds what macOS keeps beside a file on a foreign disk, and `.#a.args` is a lock of Emacs. */
const isSource = (name: string): boolean =>
  (isSpecFile(name) || isTypeScriptFile(name)) && !name.startsWith("._") && !name.startsWith(".#");

/** It enters no `node_modules`, no submodule and no link to a folder. */
export function walk(files: Files, root: string, skips: Skips = () => false): Walk {
  const found: Walk = { files: [], temporary: [], links: [], ignoredFolders: [], unreadableFolders: [], warnings: [] };

  /** `top` is that of the repository around `start`, if there is one. */
  const walkFrom = (start: string, top: string | undefined): void => {
    let tracked: ReadonlySet<string> | Error | undefined;
    /** Git shows a file that it tracks, even if a pattern matches it. */
    const isTracked = (path: string): boolean => {
      if (top && !tracked) {
        tracked = trackedPathsIn(files, top, start);
        if (tracked instanceof Error) found.warnings.push(aboutFile(top, problem("git-failed", tracked.message)));
      }
      return tracked instanceof Set && tracked.has(path);
    };

    /** `ignores` is undefined where only tracked files count: in an ignored folder, and in one with a `.git` of its own. */
    const visit = (folder: string, ignores: Ignores | undefined): void => {
      const entries = files.entries(folder);
      if (entries.size === 0 && whyUnreadable(folder)) found.unreadableFolders.push(folder);
      for (const [name, { kind, link }] of entries) {
        const path = entryOf(folder, name);
        if (link) found.links.push(path);
        if (kind === "folder") {
          if (!link && !NEVER_ENTERED.has(name) && !skips(path)) enter(path, ignores);
        } else if (isTemporary(name)) {
          found.temporary.push(path);
        } else if (isSource(name) && (kind === "file" || (link && isSpecFile(name)))) {
          found.files.push({ path, link, isIgnored: () => (ignores?.hides(path) ?? true) && !isTracked(path) });
        }
      }
    };

    const enter = (folder: string, outer: Ignores | undefined): void => {
      if (outer?.hides(`${folder}/`)) {
        found.ignoredFolders.push(folder);
      } else if (outer) {
        const entries = files.entries(folder);
        const git = entries.get(".git");
        if (!git) return visit(folder, outer.inside(folder, entries.has(".gitignore")));
        // In a folder that only gathers repositories, each is searched by its own rules. A submodule's `.git` is a file.
        if (!top && git.kind === "folder") return walkFrom(folder, folder);
      }
      if (isTracked(folder)) visit(folder, undefined);
    };

    visit(start, Ignores.at(files, top ?? packageOf(files, start), start));
  };

  walkFrom(root, repositoryOf(files, root));
  return found;
}

/** These stand at the top of a repository, of a tool's cache such as Cargo's `target`, and of a Python environment. */
const SIGNS_OF_OTHER_TOOLS = [".git", "CACHEDIR.TAG", "pyvenv.cfg"];

/** Room for a `#!` line and a header with the longest of paths. */
const HEAD_BYTES = 8192;

export interface GeneratedFile {
  readonly path: string;
  /** The spec that its header names. */
  readonly writer: string;
}

/** The file, if it starts with argsmith's header. `head` is the buffer to read into. */
function ifGenerated(path: string, head: Buffer): GeneratedFile[] {
  const file = fs.openSync(path, "r");
  try {
    const writer = specInHeader(path, decodeLoosely(head.subarray(0, fs.readSync(file, head))));
    return writer === undefined ? [] : [{ path, writer }];
  } finally {
    fs.closeSync(file);
  }
}

/**
 * The files with argsmith's header in a folder that git ignores. It goes past `Files`, since such a folder may be huge
 * and change with every build: neither the idle run nor watch mode should have to follow it.
 */
export function generatedFilesIn(folder: string, skips: Skips, head = Buffer.allocUnsafe(HEAD_BYTES)): GeneratedFile[] {
  // Git doesn't show these files, so it is no error if one can't be read.
  const entries = unlessRefused(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  if (entries.some(({ name }) => SIGNS_OF_OTHER_TOOLS.includes(name))) return [];
  return entries.flatMap((entry) => {
    const path = entryOf(folder, entry.name);
    if (entry.isDirectory())
      return NEVER_ENTERED.has(entry.name) || skips(path) ? [] : generatedFilesIn(path, skips, head);
    return entry.isFile() && isTypeScriptFile(path) ? (unlessRefused(() => ifGenerated(path, head)) ?? []) : [];
  });
}
