// oxfmt's API takes its options as they are given, so its config is read here the way that its command reads it.
import fs from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { parse, type ParseError } from "jsonc-parser";
import type * as Oxfmt from "oxfmt";
import { getOrAdd } from "../../base/maps.js";
import { basename, dirname, entryOf, relative } from "../../base/paths.js";
import { decodeLoosely } from "../../engine/encoding.js";
import type { Formatted } from "../../engine/host.js";
import { matchesGlob } from "./oxfmt-globs.js";
import type { FormatRequest } from "./request.js";

const loaded = new Map<string, Promise<typeof Oxfmt>>();

const importApi = (folder: string): Promise<typeof Oxfmt> =>
  import(pathToFileURL(createRequire(entryOf(folder, "package.json")).resolve("oxfmt")).href);

async function readConfig(file: string): Promise<Oxfmt.Oxfmtrc> {
  if (file.endsWith("ts")) return ((await import(pathToFileURL(file).href)) as { default: Oxfmt.Oxfmtrc }).default;
  const errors: ParseError[] = [];
  const config = parse(decodeLoosely(fs.readFileSync(file)), errors, { allowTrailingComma: true }) as Oxfmt.Oxfmtrc;
  if (errors.length > 0) throw new Error(`${basename(file)} isn't valid JSON.`);
  return config;
}

async function configOptions(file: string, path: string): Promise<Oxfmt.FormatConfig> {
  const { overrides = [], ...options } = await readConfig(file);
  const matches = (pattern: string): boolean => matchesGlob(pattern, relative(dirname(file), path));
  const matching = overrides.filter(({ files, excludeFiles }) => files.some(matches) && !excludeFiles?.some(matches));
  return Object.assign(options, ...matching.map((override) => override.options));
}

/** Only the nearest `.editorconfig` counts. */
async function editorOptions(file: string, path: string): Promise<Oxfmt.FormatConfig> {
  const { parseSync } = await import("editorconfig");
  const set: Record<string, unknown> = parseSync(path, { root: dirname(file) });
  const options = {
    endOfLine: set.end_of_line,
    useTabs: set.indent_style && set.indent_style === "tab",
    tabWidth: [set.indent_size, set.tab_width].find(Number.isInteger),
    printWidth: [set.max_line_length].find(Number.isInteger),
    singleQuote: set.quote_type && set.quote_type === "single",
    insertFinalNewline: set.insert_final_newline,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined && value !== "unset"));
}

export async function format({ tool, path, text }: FormatRequest): Promise<Formatted> {
  const options = {
    ...(tool.editorconfig && (await editorOptions(tool.editorconfig, path))),
    ...(tool.config && (await configOptions(tool.config, path))),
  };
  const api = await getOrAdd(loaded, tool.folder, importApi);
  const { code, errors } = await api.format(path, text, { ...options, endOfLine: "lf" });
  if (errors[0]) throw new Error(errors[0].message);
  return {
    text: code,
    lineEnd: options.endOfLine === "crlf" ? "\r\n" : "\n",
    printWidth: options.printWidth ?? 100,
    isStrict: true,
  };
}
