import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { entryOf, isAbsolute } from "../../spec/paths.js";
import type { FormatRequest, Formatted } from "./request.js";

type Api = typeof Prettier;

const MAX_PASSES = 4;
const loaded = new Map<string, { api: Promise<Api>; run: number }>();

async function load({ tool, run }: FormatRequest): Promise<Api> {
  const earlier = loaded.get(tool.folder);
  const api = earlier?.api ?? (import(pathToFileURL(entryOf(tool.folder, "index.mjs")).href) as Promise<Api>);
  loaded.set(tool.folder, { api, run });
  if (earlier && earlier.run !== run) await (await api).clearConfigCache();
  return api;
}

/** Prettier looks for a plugin from the current folder, and the output must not depend on that. */
function locate<Plugin>(plugin: Plugin, config: string | undefined): Plugin | string {
  if (typeof plugin !== "string" || config === undefined || isAbsolute(plugin)) return plugin;
  try {
    return createRequire(config).resolve(plugin);
  } catch {
    return plugin;
  }
}

/** A comment that shares its line with code: the two parsers can attach it to different nodes, and it can move. */
const hasInlineComment = (text: string): boolean => /[^\s:/*][ \t]*\/[/*]|\*\/[ \t]*\S/.test(text);

/** A line end after a brace keeps an object on several lines, so a pass that adds one gives the next another input. */
const brokenBraces = (text: string): number => text.match(/\{[ \t]*\r?\n/g)?.length ?? 0;

export async function format(request: FormatRequest): Promise<Formatted> {
  const { tool, path, text: draft, exact } = request;
  const prettier = await load(request);
  const config = (tool.config ?? tool.editorconfig) ? await prettier.resolveConfig(path, { editorconfig: true }) : null;
  const options: Prettier.Options = {
    ...config,
    plugins: (config?.plugins ?? []).map((plugin) => locate(plugin, tool.config)),
    filepath: path,
    endOfLine: "lf",
    insertPragma: false,
    requirePragma: false,
  };
  const lineEnd = config?.endOfLine === "crlf" ? "\r\n" : "\n";
  const printWidth = config?.printWidth ?? 80;
  const asCommand = (text: string): Promise<string> => prettier.format(text, options);
  if (exact) return { text: await asCommand(draft), lineEnd, printWidth };

  // `babel-ts` loads and runs faster than the parser that Prettier's command takes, and prints the same.
  const delicate = options.plugins!.length > 0 || options.parser !== undefined || hasInlineComment(draft);
  const pass = delicate
    ? asCommand
    : (text: string) => prettier.format(text, { ...options, parser: "babel-ts" }).catch(() => asCommand(text));

  // `prettier --check` accepts only a text that one more pass leaves alone.
  let [before, text] = [draft, await pass(draft)];
  for (let passes = 1; passes < MAX_PASSES && text !== before; passes++) {
    if (!delicate && brokenBraces(text) === brokenBraces(before)) break;
    [before, text] = [text, await pass(text)];
  }
  return { text, lineEnd, printWidth };
}
