// The grammars, in the TextMate engine that VS Code uses and on top of its grammars for TypeScript.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { grammars } from "../../editor/vscode/grammar.js";
import { DIRECTIVE_WORDS } from "../../spec/syntax.js";

const require = createRequire(import.meta.url);
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
const root = path.resolve(import.meta.dirname, "../..");
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

const declared = JSON.parse(read("editor/vscode/package.json")).contributes.grammars;
const builtIn = ["typescript", "tsx"].map((name) => JSON.parse(read(`node_modules/tm-grammars/grammars/${name}.json`)));
const wasm = new Uint8Array(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm.buffer).then(() => oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(JSON.stringify([...grammars, ...builtIn].find(({ scopeName }) => scopeName === scope) ?? null)),
  getInjections: (scope) =>
    declared.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
});

async function tokensOf(text, scope = "source.argsmith") {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((row, line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(row, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      line,
      text: row.slice(startIndex, endIndex).trim(),
      scopes,
    }));
  });
}

/** Checks the innermost scope of the first token with each text. */
async function expectScopes(text, expected, scope?) {
  const tokens = await tokensOf(text, scope);
  const innermost = (word) => tokens.find((token) => token.text === word)?.scopes.at(-1);
  const found = Object.keys(expected).map((word) => [word, innermost(word)?.slice(0, expected[word].length)]);
  expect(Object.fromEntries(found)).toEqual(expected);
}

const DIRECTIVE = "keyword.control.directive";
const PLACEHOLDER = "variable.other.constant.placeholder";

test("the manifest declares each grammar", () => {
  expect(declared.map(({ scopeName, path }) => [scopeName, path])).toEqual(
    grammars.map(({ scopeName }) => [scopeName, `./dist/${scopeName}.json`]),
  );
});

test.each(DIRECTIVE_WORDS)("@%s is a directive, in a spec and in a comment", async (word) => {
  await expectScopes(`class A {\n  @${word} x\n}`, { [`@${word}`]: DIRECTIVE });
  await expectScopes(`class A {\n  // @argsmith ${word} x\n}`, { [`@argsmith ${word}`]: DIRECTIVE }, "source.ts");
});

test("a template is TypeScript with placeholders", async () => {
  const spec = `@overloads k in 0..2, join "" {
  /** Waits for #k promise#if[k != 1](s), and it's done. */
  export function all<#(T#i)>(#(p#{i + 1}: Promise<T#i>), ...#rest): string;
  const own = this.#items;
}`;
  await expectScopes(spec, {
    in: "keyword.control",
    join: "keyword.control",
    "#k": PLACEHOLDER,
    "#if": "keyword.control",
    function: "storage.type",
    all: "entity.name.function",
    "#(": "punctuation.definition.template-expression",
    "#i": PLACEHOLDER,
    Promise: "entity.name.type",
    "#rest": PLACEHOLDER,
    string: "support.type.primitive.ts",
    "#items": "variable.other.property.ts",
  });
});

test("a head has modifiers and clauses, and its body is TypeScript", async () => {
  const spec = `@forward export dataLast { a.b.*, c as d } except { e } where (kind == "promise") given (to: Editor) to x.with with (..., tenant: 1) returns (void) {
  return #call;
}`;
  await expectScopes(spec, {
    export: "storage.modifier",
    dataLast: "storage.modifier",
    except: "keyword.control",
    where: "keyword.control",
    kind: PLACEHOLDER,
    given: "keyword.control",
    to: "variable.other.readwrite",
    with: "variable.other.property",
    returns: "keyword.control",
    return: "keyword.control",
    "#call": PLACEHOLDER,
  });
  await expectScopes("@forward plain to f", { plain: "variable.other.readwrite", to: "keyword.control" });
});

test("outside directives, nothing is argsmith's", async () => {
  const spec = "class A {\n  #count = 0;\n  @use(x) a = `\n@forward x\n`;\n  /*\n  @define y\n  */\n}";
  const scopes = (await tokensOf(spec)).flatMap((token) => token.scopes.slice(1));
  expect(scopes.filter((scope) => scope.includes("argsmith"))).toEqual([]);
});

test.each(["source.ts", "source.tsx"])(
  "a directive in comments spans lines, and ends with its bracket: %s",
  async (scope) => {
    const file = `interface Log {
  // @argsmith loose overloads 1..2 {
  //   write(#(value#i: unknown)): void;
  // }
  // #region argsmith
  after: number;
  // @argsmith overloads 1..2 { unclosed(
  last: boolean;
}`;
    const expected = {
      "@argsmith loose overloads": DIRECTIVE,
      "#i": PLACEHOLDER,
      unknown: "support.type.primitive",
      "#region argsmith": "comment.line",
      after: "variable.object.property",
      last: "variable.object.property",
    };
    await expectScopes(file, expected, scope);
  },
);

test("a JSX spec has JSX, and an apostrophe in a template's JSX text opens no string", async () => {
  const spec = "const a = <p>it's</p>;\n@expand 1..2 {\n  const b = <i>it's</i> + #n;\n}";
  await expectScopes(spec, { p: "entity.name.tag", "#n": PLACEHOLDER }, "source.argsmith.tsx");
});

test("in the project's own specs, each directive is found, and none runs on past its end", async () => {
  const specs = ["templates", "examples", "snapshots"]
    .flatMap((folder) =>
      fs.readdirSync(path.join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => file.endsWith(".args") && !/node_modules|error/.test(file));
  expect(specs.length).toBeGreaterThan(30);
  const faults = [];
  for (const file of specs) {
    const text = read(file).replaceAll("\r", "");
    const tokens = await tokensOf(
      `${text}\n;\nconst end = 1;`,
      file.endsWith(".tsx.args") ? "source.argsmith.tsx" : undefined,
    );
    const last = tokens.findLast((token) => token.text === "const");
    if (last?.scopes.length !== 3) faults.push(`${file} ends in ${last?.scopes}`);
    text.split("\n").forEach((row, line) => {
      const word = /^\s*@(\w+) /.exec(row)?.[1];
      const { scopes } = tokens.find((token) => token.line === line && token.text) ?? { scopes: [] };
      const isQuoted = scopes.some((scope) => /^(?:string|comment|meta\.jsx)/.test(scope));
      const isFound = isQuoted || scopes.at(-1)?.startsWith(DIRECTIVE);
      if (DIRECTIVE_WORDS.includes(word) && !isFound) faults.push(`${file}:${line + 1} is ${scopes.at(-1)}`);
    });
  }
  expect(faults).toEqual([]);
});
