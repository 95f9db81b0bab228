import { didYouMean, entry } from "./entry.js";

export const project = {
  "no-spec-found": entry(
    "A path on the command line names nothing, or holds no spec file and no region; or nothing that `include` lists exists. A mistyped path would otherwise make a drift check pass without checking anything. The exit status is 2.",
    (path: string, exists: boolean, near: string | undefined) => ({
      message: exists ? `\`${path}\` holds no spec and no region.` : `\`${path}\` matches no spec.`,
      fix:
        didYouMean(near) ?? "Name a `.args` file, a file with `// @argsmith` directives, or a folder that holds one.",
    }),
  ),
  "not-searched": entry(
    "The search for specs met a folder or a file that it can't read: for lack of permission, because its name isn't UTF-8, or because it is a link to a spec that isn't there. A check that passed over it could be green on a stale output. The exit status is 2.",
    (path: string, reason: string) => ({
      message: `\`${path}\` could not be searched for specs: ${reason}.`,
      fix: "Mend that, or list the path in `.gitignore` or in the config's `exclude`.",
    }),
  ),
  "git-failed": entry(
    "A warning. Git shows a file that it tracks even if an ignore pattern matches it, so argsmith asks git for those files. Git is missing, or has refused, as it does in a repository that belongs to another user.",
    (reason: string) => ({
      message: `Files that are both tracked and ignored were not searched, because git failed: ${reason}.`,
      fix: "Make `git ls-files` work in this folder.",
    }),
  ),
  "orphan-kept": entry(
    "A warning. The file's header names a spec that is gone, or that no longer writes it. argsmith deletes such a file only if it wrote those very bytes itself, or if git has them. In another package that has no specs, such as a vendored one, only the first will do. `--check` reports the file as `orphaned`.",
    (name: string, spec: string, why: "unknown" | "vendored" | "read-only") => ({
      message: `\`${name}\` has the header of \`${spec}\`, which is gone or doesn't write it. It stays, since ${
        {
          unknown: "it may hold your own code, and git has no copy",
          vendored: "its package has no specs, and may have been copied in",
          "read-only": "it is read-only",
        }[why]
      }.`,
      fix: "Delete it. To keep it, remove its header, or list it in the config's `exclude`.",
    }),
  ),
  "read-only-file": entry(
    "An output, or a file with regions, is out of date and read-only. None of its spec's outputs is written. The exit status is 2.",
    (name: string) => ({
      message: `\`${name}\` is out of date, but it is read-only, so it is not rewritten.`,
      fix: "Make it writable, or check it out for editing, and run argsmith again.",
    }),
  ),
  "not-one-result": entry(
    "`--stdout` prints one file. It takes a spec file, a file with regions, or one of the outputs of a spec that writes several. The exit status is 2.",
    (path: string, outputs: readonly string[]) => ({
      message: `\`${path}\` doesn't give one result.`,
      fix: outputs.length > 0 ? `Name one of these instead: ${outputs.join(", ")}.` : "Name one spec file.",
    }),
  ),
  "config-invalid": entry(
    "The config isn't a JSON object, a key has a value of the wrong kind, or one folder has both `argsmith.config.json` and an `argsmith` key in `package.json`. No spec under that config is generated. The exit status is 2.",
    (reason: string, fix?: string) => ({ message: reason, fix }),
  ),
  "config-unknown-key": entry(
    "The config has a key that argsmith doesn't know. No spec under that config is generated. The exit status is 2.",
    (key: string, near: string | undefined, keys: readonly string[]) => ({
      message: `The config has an unknown key, \`${key}\`.`,
      fix: didYouMean(near) ?? `The keys are ${keys.join(", ")}.`,
    }),
  ),
  "undecodable-file": entry(
    "argsmith reads UTF-8, and UTF-16 that starts with a byte order mark. A file with any other bytes is never rewritten, since they could not be written back as they are.",
    (name: string, encoding: string) => ({
      message: `\`${name}\` has bytes that can't be decoded as ${encoding} text.`,
      fix: "Save the file with the UTF-8 encoding.",
    }),
  ),
  "not-generated": entry(
    "A file stands where an output belongs, and its first line isn't argsmith's header. Someone may have written it by hand, so it is never overwritten.",
    (name: string) => ({
      message: `\`${name}\` exists and has no argsmith header, so it is not overwritten.`,
      fix: "Move or delete that file, or give the output another name.",
    }),
  ),
  "output-outside-package": entry(
    'The path of `to "PATH"` must stay inside the package of its spec, also once symbolic links are followed, and out of `node_modules` and `.git`.',
    (name: string, throughLink: boolean) => ({
      message: `The output \`${name}\` is outside the spec's package${throughLink ? ", through a symbolic link" : ""}.`,
      fix: "Name a path below the folder of the nearest `package.json`.",
    }),
  ),
  "two-writers": entry(
    "Two specs write the same file. Neither is generated until one of them names another path.",
    (name: string, other: string) => ({
      message: `\`${name}\` is also written by \`${other}\`.`,
      fix: "Give one of the two another path.",
    }),
  ),
  "formatter-missing": entry(
    'The config has `"formatter": "oxfmt"`, which uses the oxfmt that the project installs, and there is none. The exit status is 2.',
    (name: string) => ({
      message: `The config asks for ${name}, which isn't installed in this project.`,
      fix: `Run \`npm install --save-dev ${name}\`, or remove \`formatter\` from the config.`,
    }),
  ),
  "format-failed": entry(
    "The formatter refused the generated text, or could not load its own config or one of its plugins. The message quotes its reason.",
    (formatter: string, name: string, reason: string) => ({
      message: `${formatter} could not format \`${name}\`: ${reason}`,
    }),
  ),
  "unsafe-write": entry(
    "Before each write, argsmith proves that the result parses, that a generated file starts with its header, and that no byte outside a region changes. The proof failed, so nothing was written. The usual cause is a formatter plugin that moves code or comments.",
    (name: string, reason: string) => ({
      message: `\`${name}\` was left alone, because ${reason}.`,
      fix: "If a formatter plugin moves code or comments in this file, turn it off for the file.",
    }),
  ),
  "file-keeps-changing": entry(
    "When a file is saved while argsmith works on it, the save wins and argsmith starts over. This file changed every time. The exit status is 2.",
    (name: string) => ({
      message: `\`${name}\` changed each time that argsmith was about to write it.`,
      fix: "Run argsmith again once nothing else is writing to it.",
    }),
  ),
  "file-system": entry(
    "The system refused to read or write a file, for instance for lack of permission or of space. The exit status is 2.",
    (name: string, reason: string) => ({ message: `\`${name}\` could not be read or written: ${reason}.` }),
  ),
  "internal-error": entry(
    "argsmith failed on this spec through a fault of its own. Its outputs are left alone, and other specs still generate. The exit status is 2.",
    (reason: string) => ({
      message: `argsmith failed unexpectedly: ${reason}`,
      fix: "Please report this as a bug, with the spec.",
    }),
  ),
};
