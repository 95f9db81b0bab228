import { applyEdits, modify } from "jsonc-parser";
import { entryOf, relative } from "../../base/paths.js";
import { Disk } from "../host/disk.js";
import { decode, encode, lineEndOf } from "../../engine/encoding.js";
import { find } from "../find/find.js";
import { sourceFolderOf } from "../find/layout.js";
import { packageOf } from "../../engine/packages.js";
import { trackFiles } from "../../engine/tracked-files.js";
import { replaceFile } from "../write/write.js";

const FIRST_SPEC = `// A spec is TypeScript with directives. This one writes an overload of \`all\` for each of 1 to 4 promises.
@overloads 1..4 {
  export function all<#(T#i)>(#(p#i: Promise<T#i>)): Promise<[#(T#i)]>;
}
export function all(...promises: Promise<unknown>[]): Promise<unknown[]> {
  return Promise.all(promises);
}
`;

const SCRIPTS = { "argsmith:check": "argsmith --check", "argsmith:watch": "argsmith --watch" };
const RUNS_ARGSMITH = /(?:^|[&;|(]|\b(?:npx|pnpm|yarn|bunx|exec))\s*argsmith(?:$|[\s&;|)])/;

export interface Initialized {
  /** The names of the scripts that were added or extended. */
  readonly scripts: readonly string[];
  /** Relative to `cwd`. Undefined where the package already has a spec. */
  readonly spec: string | undefined;
}

function scriptsToSet(manifest: string): Record<string, string> {
  let scripts: Record<string, unknown>;
  try {
    scripts = { ...JSON.parse(manifest).scripts };
  } catch (cause) {
    throw new Error("package.json isn't a valid JSON object. Mend it, then run `argsmith init` again.", { cause });
  }
  const prebuild = String(scripts.prebuild ?? "").replace(/[\s;]+$/, "");
  return {
    ...(!RUNS_ARGSMITH.test(prebuild) && { prebuild: prebuild ? `${prebuild} && argsmith` : "argsmith" }),
    ...Object.fromEntries(Object.entries(SCRIPTS).filter(([name]) => !(name in scripts))),
  };
}

/** Adds the npm scripts and a first spec, where they are missing. It keeps the layout of `package.json`. */
export function init(cwd: string): Initialized {
  const files = trackFiles(new Disk());
  const home = packageOf(files, cwd);
  const path = entryOf(home, "package.json");
  const bytes = files.bytes(path);
  if (!bytes) throw new Error("There is no package.json in this folder or above it. Run `npm init` first.");

  const { text, encoding } = decode(path, bytes);
  const scripts = scriptsToSet(text);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length, eol: lineEndOf(text) };
  const edited = Object.entries(scripts).reduce(
    (json, [name, command]) => applyEdits(json, modify(json, ["scripts", name], command, { formattingOptions })),
    text,
  );
  if (edited !== text && !replaceFile(path, bytes, encode({ text: edited, encoding }), true)) {
    throw new Error("package.json was saved meanwhile. Run `argsmith init` again.");
  }

  const spec = entryOf(sourceFolderOf(files, home), "example.args");
  const isAdded = find(files, home, []).specs.length === 0 && replaceFile(spec, undefined, Buffer.from(FIRST_SPEC));
  return { scripts: Object.keys(scripts), spec: isAdded ? relative(cwd, spec) : undefined };
}
