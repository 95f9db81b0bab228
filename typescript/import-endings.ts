// Projects differ in how a relative import of `a.ts` ends: "./a.js", "./a.ts" or "./a".
import { isDeclarationFile, isRelativeSpecifier, runtimePath } from "../base/paths.js";
import { codeTokens, unquote, type Token } from "./tokens.js";

export type ImportEnding = "js" | "ts" | "none";

/** These are written with their extension in every project, so they say nothing about its style. */
const ALWAYS_SPELLED_OUT = /\.(?:[cm]js|json|s?css|less|svg|png|jpe?g|gif|webp|html|md|txt|wasm|node|vue|svelte)$|\?/;

/** The strings after `from` and `import`. Tokens are enough for that, so the text may be a spec. */
export function specifiersIn(text: string): string[] {
  const tokens = codeTokens(text);
  const isSpecifier = ({ kind }: Token, index: number): boolean =>
    kind === "string" && /^(?:from|import)$/.test(tokens[index - 1]?.text ?? "");
  return tokens.filter(isSpecifier).map((token) => unquote(token.text));
}

/** The style of a file with these imports, if they show one. Beside "./a.ts", a "./b.js" is a JavaScript file. */
export function endingIn(specifiers: readonly string[]): ImportEnding | undefined {
  const samples = specifiers.filter((it) => isRelativeSpecifier(it) && !ALWAYS_SPELLED_OUT.test(it));
  if (samples.some((it) => /\.(?:[cm]?ts|tsx)$/.test(it))) return "ts";
  return samples[0] === undefined ? undefined : /\.jsx?$/.test(samples[0]) ? "js" : "none";
}

/** The style that a tsconfig's options suggest, for a project that has no import to go by. `.js` resolves under all. */
export const endingFor = (options: Readonly<Record<string, unknown>>): ImportEnding =>
  options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions ? "ts" : "js";

/** The specifiers for a path that has its file's own extension. The best comes first. */
export function specifiersFor(path: string, ending: ImportEnding): [string, ...string[]] {
  const script = runtimePath(path);
  if (ending === "ts" && !isDeclarationFile(path)) return [path, script];
  if (ending !== "none" || !script.endsWith(".js")) return [script];
  const bare = script.slice(0, -".js".length);
  return [bare.replace(/(?<!^\.\.?)\/index$/, ""), bare, script];
}
