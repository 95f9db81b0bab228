// What decides, besides `.gitignore` files, whether git shows a file. The files behind each answer are read through
// `Files`, so that the idle run and watch mode notice when it changes.
import { homedir } from "node:os";
import { dirname, entryOf, isSpecFile, isTypeScriptFile, resolve } from "../../base/paths.js";
import type { Files } from "../../engine/files.js";
import { fileText } from "../../engine/tracked-files.js";
import { runGit } from "./git.js";

export interface IgnoreSettings {
  /** `.git/info/exclude`, then the user's global ignore file. */
  readonly ignoreFiles: readonly string[];
  readonly ignoresCase: boolean;
}

/** Git's last answer to each question, and the digests that the files behind it had. Watch mode asks on every save. */
const answers = new Map<string, { readonly value: unknown; readonly digests: [string, string | undefined][] }>();

/** `ask` may add to `sources`, the files whose change makes its answer stale. */
function remembered<Value>(files: Files, question: string, sources: string[], ask: () => Value): Value {
  const digestOf = (path: string): string | undefined => files.summary(path)?.digest;
  const earlier = answers.get(question);
  if (earlier?.digests.every(([path, digest]) => digestOf(path) === digest)) return earlier.value as Value;
  // Read before git does, so that a change in between shows in the next run.
  sources.forEach(digestOf);
  const value = ask();
  answers.set(question, { value, digests: sources.map((path) => [path, digestOf(path)]) });
  return value;
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. */
function gitFolderOf(files: Files, top: string): string {
  const path = entryOf(top, ".git");
  const named = /^gitdir: (.+)/.exec(fileText(files, path) ?? "")?.[1];
  return named ? resolve(top, named) : path;
}

export function ignoreSettingsOf(files: Files, top: string): IgnoreSettings {
  const own = gitFolderOf(files, top);
  // The worktrees of a repository share its config and its `info/exclude`.
  const shared = resolve(own, fileText(files, entryOf(own, "commondir"))?.trim() ?? ".");
  const { HOME, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL } = process.env;
  const home = resolve(top, HOME || homedir());
  const userFolder = resolve(home, XDG_CONFIG_HOME || ".config", "git");
  const configs = [
    entryOf(shared, "config"),
    entryOf(userFolder, "config"),
    resolve(home, GIT_CONFIG_GLOBAL ?? ".gitconfig"),
  ];

  return remembered(files, `settings ${top} ${configs}`, configs, () => {
    const output = runGit(top, ["config", "--list", "--show-origin", "-z"]);
    const settings = new Map<string, string>();
    // Each setting is `file:ORIGIN\0key\nvalue\0`, or has no value, which means true.
    const entries = output instanceof Error ? [] : String(output).matchAll(/([^\0]*)\0([^\n\0]*)(?:\n([^\0]*))?\0/g);
    for (const [, origin = "", key = "", value = "true"] of entries) {
      const file = origin.startsWith("file:") && resolve(top, origin.slice("file:".length));
      if (file && !configs.includes(file)) configs.push(file);
      settings.set(key, value);
    }
    const named = settings.get("core.excludesfile") ?? entryOf(userFolder, "ignore");
    const global = named.startsWith("~/") ? resolve(home, named.slice(2)) : resolve(top, named);
    return {
      ignoreFiles: [entryOf(shared, "info/exclude"), global],
      ignoresCase: /^(?:true|yes|on|1)$/i.test(settings.get("core.ignorecase") ?? ""),
    };
  });
}

/** The specs and TypeScript files below `folder` that git tracks, and the folders on the way to them. */
export function trackedPathsIn(files: Files, top: string, folder: string): ReadonlySet<string> | Error {
  const index = entryOf(gitFolderOf(files, top), "index");
  if (files.kind(index) === "missing") return new Set();
  return remembered(files, `tracked ${folder}`, [index], () => {
    const output = runGit(folder, ["ls-files", "-z"]);
    if (output instanceof Error) return output;
    const tracked = new Set([folder]);
    for (const name of String(output).split("\0")) {
      if (!isSpecFile(name) && !isTypeScriptFile(name)) continue;
      for (let path = entryOf(folder, name); !tracked.has(path); path = dirname(path)) tracked.add(path);
    }
    return tracked;
  });
}
