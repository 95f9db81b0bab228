import fs from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { getOrAdd } from "../../base/maps.js";
import { entryOf } from "../../base/paths.js";
import type { Formatted } from "../../engine/host.js";
import { locatePlugin } from "./plugins.js";
import type { FormatRequest } from "./request.js";

type Api = typeof Prettier;

interface Core {
  readonly api: Api;
  readonly options: Prettier.Options;
}

const MAX_PASSES = 4;
const loaded = new Map<string, { api: Promise<Api>; run: number }>();
const cores = new Map<string, Core | undefined>();

async function importApi(folder: string): Promise<Api> {
  const module = entryOf(folder, "index.mjs");
  const entry = fs.existsSync(module) ? module : createRequire(module).resolve(folder);
  const api = (await import(pathToFileURL(entry).href)) as Api & { default?: Api };
  return api.default ?? api;
}

/** All of Prettier, which reads config files, loads plugins and formats embedded languages. */
async function wholeOf({ tool, run }: FormatRequest): Promise<Api> {
  const earlier = loaded.get(tool.folder);
  const api = earlier?.api ?? importApi(tool.folder);
  loaded.set(tool.folder, { api, run });
  if (earlier && earlier.run !== run) await (await api).clearConfigCache();
  return api;
}

/** Only the parts that parse and print TypeScript. They load in half the time. */
function loadCore(folder: string): Core | undefined {
  const standalone = entryOf(folder, "standalone.js");
  if (!fs.existsSync(standalone)) return undefined;
  const load = createRequire(standalone);
  const plugins = [load("./plugins/babel.js"), load("./plugins/estree.js")];
  return { api: load(standalone), options: { parser: "babel-ts", plugins, embeddedLanguageFormatting: "off" } };
}

/** A comment on a line with code. Prettier's two parsers may attach it to different nodes, and a pass may move it. */
const hasInlineComment = (text: string): boolean =>
  /[^\s:/*][ \t]*\/[/*]|\*\/[ \t]*\S/.test(text.replace(/^[ \t]*(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*$)/gm, ""));

/** A template literal may hold CSS, GraphQL or HTML. A backtick in a doc comment starts none. */
const mayEmbed = (text: string): boolean => /^(?![ \t]*(?:\/\/|\*|\/\*\*)).*`/m.test(text);

/** Once a pass has broken an argument such as `f({` over lines, it stays broken, and the next pass may lay out the call anew. */
const countBrokenBraces = (text: string): number => text.match(/[(,[]\s*\{[ \t]*\r?\n/g)?.length ?? 0;

export async function format(request: FormatRequest, onPlugin: (name: string) => void): Promise<Formatted> {
  const { tool, path, text: draft, exact } = request;
  const hasConfig = tool.config !== undefined || tool.editorconfig !== undefined;
  const config = hasConfig ? await (await wholeOf(request)).resolveConfig(path, { editorconfig: true }) : null;
  const plugins = (config?.plugins ?? []).map((plugin) => {
    if (typeof plugin !== "string" || tool.config === undefined) return plugin;
    onPlugin(plugin);
    return locatePlugin(plugin, tool.config) ?? plugin;
  });
  const options: Prettier.Options = {
    ...config,
    plugins,
    filepath: path,
    endOfLine: "lf",
    insertPragma: false,
    requirePragma: false,
  };
  const lineEnd = config?.endOfLine === "crlf" ? "\r\n" : "\n";
  const printWidth = config?.printWidth ?? 80;
  let isStrict = true;
  const asCommand = async (text: string): Promise<string> => {
    isStrict = false;
    return (await wholeOf(request)).format(text, options);
  };
  if (exact) return { text: await asCommand(draft), lineEnd, printWidth, isStrict };

  // `babel-ts` loads and runs faster than the parser that Prettier's command takes, and prints the same.
  const withBabel = async (text: string): Promise<string> => {
    const core = !mayEmbed(text) && getOrAdd(cores, tool.folder, loadCore);
    if (!core) return (await wholeOf(request)).format(text, { ...options, parser: "babel-ts" });
    return core.api.format(text, { ...options, ...core.options });
  };
  const needsCommand = tool.major < 3 || plugins.length > 0 || options.parser !== undefined || hasInlineComment(draft);
  const pass = needsCommand ? asCommand : (text: string) => withBabel(text).catch(() => asCommand(text));

  // `prettier --check` accepts only a text that one more pass leaves alone.
  let [before, text] = [draft, await pass(draft)];
  for (let passes = 1; passes < MAX_PASSES && text !== before; passes++) {
    if (!needsCommand && countBrokenBraces(text) === countBrokenBraces(before)) break;
    [before, text] = [text, await pass(text)];
  }
  return { text, lineEnd, printWidth, isStrict };
}
