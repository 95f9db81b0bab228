import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { raise } from "../base/diagnostics/diagnostics.js";
import { nearest } from "../base/nearest.js";
import { dirname, entryOf, resolve } from "../base/paths.js";
import type { Source, Span } from "../base/source.js";
import { decode } from "./encoding.js";
import { CONFIG_FILE, type TrackedFiles } from "./tracked-files.js";

export const FORMATTERS = ["prettier", "oxfmt", "other"] as const;
export const CONFIG_KEYS = ["include", "exclude", "tsconfig", "define", "banner", "formatter"] as const;

export interface Config {
  /** The folder that `include` and `exclude` start from. */
  readonly folder: string;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  /** An absolute path. */
  readonly tsconfig?: string;
  readonly define?: Readonly<Record<string, unknown>>;
  readonly banner?: string;
  readonly formatter?: (typeof FORMATTERS)[number];
}

const spanOf = (source: Source, { offset, length }: Pick<Node, "offset" | "length">): Span => ({
  source,
  start: offset,
  end: offset + length,
});

/** Comments and trailing commas are allowed, as in `tsconfig.json`. */
function parseJson(source: Source): Node {
  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, { allowTrailingComma: true });
  if (root && !errors[0]) return root;
  const reason = errors[0] ? printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&") : "value expected";
  const span = spanOf(source, errors[0] ?? { offset: 0, length: 0 });
  return raise(span, "config-invalid", `The config isn't valid JSON: ${reason.toLowerCase()}.`);
}

const propertiesOf = (object: Node): [key: Node, value: Node][] =>
  (object.children ?? []).map(({ children }) => children as [Node, Node]);

/** The first part of a constant that an expression has no value for. */
function badConstant(node: Node): Node | undefined {
  if (node.type === "null" || (node.type === "number" && !Number.isSafeInteger(node.value))) return node;
  return node.children?.map(badConstant).find(Boolean);
}

function readValue(files: TrackedFiles, source: Source, key: (typeof CONFIG_KEYS)[number], node: Node): unknown {
  const mustBe = (what: string, at = node, fix?: string): never =>
    raise(spanOf(source, at), "config-invalid", `\`${key}\` must be ${what}.`, fix);
  switch (key) {
    case "include":
    case "exclude": {
      const bad = node.type === "array" ? node.children?.find(({ type, value }) => type !== "string" || !value) : node;
      return bad ? mustBe('an array of patterns, such as ["src"]', bad) : getNodeValue(node);
    }
    case "tsconfig": {
      const path = node.type === "string" ? resolve(dirname(source.path), node.value) : mustBe("a path");
      const file = files.kind(path) === "folder" ? entryOf(path, "tsconfig.json") : path;
      return files.kind(file) === "file" ? file : mustBe(`a file that exists, and \`${node.value}\` is none`);
    }
    case "define": {
      if (node.type !== "object") return mustBe('an object of constants, such as { "MAX": 9 }');
      const [name] = propertiesOf(node).find(([name]) => !/^[A-Za-z_]\w*$/.test(name.value)) ?? [];
      if (name) return mustBe("keyed by names of letters, digits and `_`", name);
      const bad = badConstant(node);
      if (bad) return mustBe("made of integers, strings, booleans, arrays and objects", bad);
      return JSON.parse(JSON.stringify(getNodeValue(node)));
    }
    case "banner":
      return node.type === "string" ? node.value : mustBe("a string");
    case "formatter": {
      if (FORMATTERS.includes(node.value)) return node.value;
      const near = nearest(String(node.value), FORMATTERS);
      const fix = near ? `Did you mean \`${near}\`?` : 'For Biome, dprint and the like, write "other".';
      return mustBe('"prettier", "oxfmt" or "other"', node, fix);
    }
  }
}

function readConfig(files: TrackedFiles, source: Source, root: Node): Config {
  if (root.type !== "object") raise(spanOf(source, root), "config-invalid", "The config must be an object.");
  const settings: Record<string, unknown> = {};
  for (const [name, node] of propertiesOf(root)) {
    if (name.value === "$schema") continue;
    const span = spanOf(source, name);
    const key = CONFIG_KEYS.find((key) => key === name.value);
    if (!key) raise(span, "config-unknown-key", name.value, nearest(name.value, CONFIG_KEYS), CONFIG_KEYS);
    if (key in settings) raise(span, "config-invalid", `The config sets \`${key}\` twice.`, "Remove one of the two.");
    settings[key] = readValue(files, source, key, node);
  }
  return { ...settings, folder: dirname(source.path) };
}

/** The config that stands in `folder` itself. It throws a `SpecError` for a wrong one. */
function configIn(files: TrackedFiles, folder: string): Config | undefined {
  const sourceOf = (path: string): Source | undefined => {
    const bytes = files.bytes(path);
    return bytes && { path, text: decode(path, bytes).text };
  };
  const own = sourceOf(entryOf(folder, CONFIG_FILE));
  const manifestPath = entryOf(folder, "package.json");
  const manifest = /"argsmith"\s*:/.test(files.text(manifestPath) ?? "") ? sourceOf(manifestPath) : undefined;
  const key = manifest && findNodeAtLocation(parseJson(manifest), ["argsmith"]);
  if (own && key) {
    const reason = `This folder has both \`${CONFIG_FILE}\` and an \`argsmith\` key in \`package.json\`.`;
    raise(spanOf(manifest, key), "config-invalid", reason, "Keep one of the two.");
  }
  return own ? readConfig(files, own, parseJson(own)) : key && readConfig(files, manifest, key);
}

/** The nearest config at or above `folder`, within its repository. It throws a `SpecError` for a wrong one. */
export function configOf(files: TrackedFiles, folder: string): Config {
  const names = files.settings(folder);
  const config = names.includes(CONFIG_FILE) || names.includes("package.json") ? configIn(files, folder) : undefined;
  if (config) return config;
  return names.includes(".git") || dirname(folder) === folder ? { folder } : configOf(files, dirname(folder));
}
