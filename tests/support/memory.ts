// Projects that exist only in memory. They go through the same engine as real ones, with no folder and no process.
import fs from "node:fs";
import { createRequire } from "node:module";
import { isInside } from "../../base/paths.js";
import { build } from "../../engine/build.js";
import { type Files, withTexts } from "../../engine/files.js";
import type { Host } from "../../engine/host.js";
import type { Plan } from "../../engine/plan.js";
import type { Output, Report } from "../../node/report/types.js";
import { reportOf } from "../../node/report/report.js";
import type { Reflector } from "../../reflect/protocol/index.js";

type Texts = Readonly<Record<string, string>>;

const ROOT = "/project";
const TEMPLATES = new URL("../../templates/", import.meta.url);
const STOCK_MACROS = fs
  .readdirSync(TEMPLATES)
  .map((name) => [`/stock/${name}`, fs.readFileSync(new URL(name, TEMPLATES), "utf8")] as const);

const NO_FILES: Files = {
  kind: () => "missing",
  size: () => 0,
  bytes: () => undefined,
  summary: () => undefined,
  entries: () => new Map(),
  realPath: (path) => path,
};

const require = createRequire(import.meta.url);
/** One for all projects of a test file, so that the compiler parses its libraries once. */
let reflector: Promise<Reflector> | undefined;

/** A host with these files below `/project`, and the stock macros. It formats with Prettier's defaults. */
export function memoryHost(texts: Texts): Host {
  const own = Object.entries(texts).map(([file, text]) => [`${ROOT}/${file}`, text] as const);
  const files = withTexts(NO_FILES, new Map([...STOCK_MACROS, ...own]));
  const specs = own.map(([path]) => path).filter((path) => files.summary(path)?.isSpec);
  return {
    files,
    stockMacroFolder: "/stock",
    findSpecs: (folder) => specs.filter((path) => isInside(folder, path) && !path.includes("/node_modules/")).sort(),
    async format({ path, text }) {
      const plugins = [require("prettier/plugins/babel"), require("prettier/plugins/estree")];
      const options = { filepath: path, parser: "babel-ts", plugins };
      const formatted = await require("prettier/standalone").format(text, options);
      return { text: formatted, lineEnd: "\n", printWidth: 80, isStrict: false };
    },
    reflector: () => (reflector ??= import("../../reflect/ts6/index.js").then((it) => it.createReflector())),
    pause: async () => {},
  };
}

export interface MemoryReport extends Report {
  /** The code of each diagnostic. */
  readonly codes: readonly string[];
  /** The status of each output that isn't `unchanged`, by file. */
  readonly changes: Readonly<Record<string, string>>;
}

/** A project with these files, and a `package.json` unless they hold one. Names are relative to its root. */
export function memoryProject(initial: Texts = {}) {
  const texts: Record<string, string> = { "package.json": '{ "type": "module" }\n', ...initial };
  const plan = (...specs: string[]): Promise<Plan> => {
    const host = memoryHost(texts);
    return build(host, specs.length > 0 ? specs.map((spec) => `${ROOT}/${spec}`) : host.findSpecs(ROOT));
  };
  return {
    texts,
    read: (file: string) => texts[file]!,
    write: (files: Texts) => void Object.assign(texts, files),
    /** Of these specs, or of all. It changes nothing. */
    plan,
    /** Carries out the plan. Orphans are the business of node/, so they stay. */
    async generate(...specs: string[]): Promise<MemoryReport> {
      const planned = await plan(...specs);
      const outputs = planned.flatMap(({ spec, files }) =>
        files.map(({ path, before, after }): Output => {
          texts[path.slice(ROOT.length + 1)] = new TextDecoder("utf-8", { ignoreBOM: true }).decode(after.bytes);
          return { file: path, spec, status: after === before ? "unchanged" : "written" };
        }),
      );
      const report = reportOf(
        ROOT,
        outputs,
        planned.flatMap(({ diagnostics }) => diagnostics),
      );
      const changed = report.outputs.filter(({ status }) => status !== "unchanged");
      return {
        ...report,
        codes: report.diagnostics.map(({ code }) => code),
        changes: Object.fromEntries(changed.map(({ file, status }) => [file, status])),
      };
    },
  };
}
