// Skims a file for what the compiler must know of it even if no answer uses it: the files that it brings into the program,
// and the global names that it declares. That is far quicker than parsing it, since the skimmer only has to tell
// code from comments and strings, and to count braces. Whenever it can't be sure, it gives up, and the file is parsed.
import { isDeclarationFile } from "../base/paths.js";

export interface Stub {
  /** TypeScript that declares nothing, with the file's `/// <reference>` lines and its imports, one to a line. */
  readonly text: string;
  /** Each global that the file declares or adds to, and perhaps a few more. `declare module "fs"` gives `"fs"`. */
  readonly globals: readonly string[];
}

/** Makes each stub a module, so that it adds nothing to the globals. */
export const LAST_LINE = "export {};";

/** What a line of a stub imports, if it is a plain import. */
export const specifierIn = (line: string): string | undefined => /^import ["'](.*)["'];$/.exec(line)?.[1];

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'`;
const WORD = String.raw`[^\s\0-#%-/:-@[\]^\x60{-\x7f]+`;
const ANY_TOKEN = new RegExp(String.raw`${COMMENT}|${STRING}|${WORD}|\S`, "g");
/** Where nothing global can be declared, as in the body of an interface, all other tokens are skipped. */
const NOTABLE_TOKEN = new RegExp(
  String.raw`${COMMENT}|${STRING}|[{}\x60/<"']|\b(?:import|from|require|global|module|namespace)\b`,
  "g",
);
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;
/** Whether text that the skimmer can't split into tokens might import something, or declare a global. */
const NOTABLE_TEXT = /\bimport\b(?!\.)|\bfrom\s*["'/]|\brequire\s*[(/]|\bdeclare\s*(?:global\b|module\b|\/)/;

const VARIABLE_KEYWORDS = new Set(["var", "let", "const"]);
const KEYWORDS = new Set("interface type class enum function namespace module import var let const".split(" "));

const isComment = (token: string): boolean => token.length > 1 && token[0] === "/";
const isString = (token: string): boolean => token.length > 1 && (token[0] === '"' || token[0] === "'");
const isWord = (token: string): boolean => /^[^\0-#%-@[\]^`{-\x7f]/.test(token);

/** Only a parser can tell a regex from a division, and JSX from a comparison. */
function ambiguousTokensIn(path: string): readonly string[] {
  if (isDeclarationFile(path)) return ['"', "'"];
  return ['"', "'", "/", ...(path.endsWith("ts") ? [] : ["<"])];
}

export function stubOf(path: string, text: string): Stub | undefined {
  // JavaScript also imports in its doc comments.
  if (/\.[cm]?jsx?$/.test(path) && /@import\b|\bimport\s*\(/.test(text)) return undefined;
  const ambiguous = ambiguousTokensIn(path);
  const lines = leadingDirectives(text);
  const importTypes: string[] = [];
  const [globals, topNames, modules] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const blocks: ("global" | "template" | "other")[] = [];
  let [at, inVariables, isModule] = [0, false, false];

  /** Empty at the end of the text. */
  const next = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    let token = pattern.exec(text)?.[0];
    while (token && isComment(token)) token = pattern.exec(text)?.[0];
    at = token ? pattern.lastIndex : text.length;
    return token ?? "";
  };
  const peek = (distance = 1): string => {
    const start = at;
    let token = "";
    while (distance-- > 0) token = next(ANY_TOKEN);
    at = start;
    return token;
  };
  const skipTemplateText = (): void => {
    let token = next(TEMPLATE_TOKEN);
    while (token.startsWith("\\")) token = next(TEMPLATE_TOKEN);
    if (token === "${") blocks.push("template");
  };

  for (;;) {
    const isTop = blocks.length === 0;
    // A script's top level is global too, but only its end shows that a file is no module.
    const names = blocks.at(-1) === "global" ? globals : isTop && !isModule ? topNames : undefined;
    const token = next(names ? ANY_TOKEN : NOTABLE_TOKEN);
    if (token === "") break;
    if (ambiguous.includes(token)) {
      if (!isModule || blocks.includes("global") || NOTABLE_TEXT.test(text.slice(at))) return undefined;
      break;
    }

    if (token === "{") blocks.push("other");
    else if (token === "`" || (token === "}" && blocks.pop() === "template")) skipTemplateText();
    else if (token === ";") inVariables = false;
    else if (token === "global" && peek() === "{") {
      next(ANY_TOKEN);
      blocks.push("global");
    } else if ((token === "from" || token === "import") && isString(peek())) {
      // An attribute such as `resolution-mode` changes where the import leads.
      if (["with", "assert"].includes(peek(2))) return undefined;
      lines.push(`import ${peek()};`);
      isModule ||= isTop;
    } else if ((token === "import" || token === "require") && peek() === "(" && /^["'`]/.test(peek(2))) {
      // Outside a declaration file, this may be a call as well as a type, and the two are resolved differently.
      if (!isDeclarationFile(path) || peek(3) !== ")") return undefined;
      if (token === "import") importTypes.push(`type _ = import(${peek(2)});`);
      else lines.push(`import _ = require(${peek(2)});`);
      isModule ||= isTop && token === "require";
    } else if (token === "module" && isString(peek())) {
      // The checker doesn't look up `declare module "*.css"` by its name.
      if (!isTop || /[*\\]/.test(peek())) return undefined;
      modules.add(`"${peek().slice(1, -1)}"`);
    } else if (token === "namespace" && isTop && isWord(peek()) && !["{", "."].includes(peek(2))) {
      // export as namespace React;
      globals.add(peek());
    } else if (token === "export" && isTop) {
      isModule ||= ["{", "*", "="].includes(peek()) || (isWord(peek()) && peek() !== "as");
    } else if (names && (KEYWORDS.has(token) || (token === "," && inVariables))) {
      const name = peek();
      inVariables ||= VARIABLE_KEYWORDS.has(token);
      if (name.includes("\\") || (VARIABLE_KEYWORDS.has(token) && !isWord(name))) return undefined;
      if (isWord(name)) names.add(name);
    }
  }

  // In a module, `declare module "x"` adds to another one, which the checker must know from its start.
  if (isModule ? modules.size > 0 : !isDeclarationFile(path)) return undefined;
  return {
    text: [...lines, ...importTypes, LAST_LINE].join("\n"),
    globals: [...globals, ...(isModule ? [] : [...topNames, ...modules])],
  };
}

/** `/// <reference types="node" />` and `@jsxImportSource preact` count only in the comments before a file's code. */
function leadingDirectives(text: string): string[] {
  const directives: string[] = [];
  ANY_TOKEN.lastIndex = /^#!.*/.exec(text)?.[0].length ?? 0;
  for (let token; (token = ANY_TOKEN.exec(text)?.[0]) && isComment(token);) {
    if (token.startsWith("///") || token.includes("@jsx")) directives.push(token);
  }
  return directives;
}
