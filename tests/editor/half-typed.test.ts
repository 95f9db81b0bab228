// No text may end the server or make a request fail. SEED=n and TEXTS=n try other and more texts.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { scanSpec } from "../../editor/reading/read.js";
import { withDescendants } from "../../editor/reading/reading.js";
import { parse } from "../../spec/spec.js";
import { DIRECTIVE_WORDS } from "../../spec/syntax.js";
import { ROOT } from "../support/workspace.js";
import { editing, FORMS, inClass, ladder } from "./editing.js";

const { editor } = await editing({ "lists.args": '@args Size = (width: number)\n@include "./a.args"\n' });
const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.TEXTS ?? 30);

const SPECS = [
  ladder("p#i: Promise<T#{i - 1}>"),
  inClass(
    '@forward async { put, loans.* } as "#{name}Now" where (kind != "data") to this.shelf returns (#result) {\n  console.log(`${#args} #name`);\n  return #call;\n}',
  ),
  inClass(
    "@forward static keep<T>(book: T, Size): number given (own: Shelf) to own.put with <T>(book, _2)\n@forward * except { put } to this.shelf with (..., row: this.#rows)",
  ),
  '@include "./lists.args"\n@args export Box<T> = concat(Size, (depth?: T, ...rest: Book[]))\n@apply export call(Box<1>)',
  '@define row(k, sep = ", ") {\n  /** #if[k > 1](Many)#else(One). */\n  export type Row#k = #fold[i in 1..k](Book)([#acc]);\n}\n@use row(k: 2)\n@use zip(max: 2)',
  '@expand m in members(Shelf), if m.name in ["put"] to "#{m.name}.ts" {\n  export const #m.key = "#{[p.name for p in first(m.signatures).params]}";\n}',
].flatMap((spec) => FORMS.map(({ file, of }) => ({ file, text: of(spec) })));

const KEYS = [
  ..."(){}[]<>#@\"'`.,:=*\\ \n\r\0é📚",
  "/*",
  "//",
  "${",
  "#(",
  "@forward ",
  " to ",
  "// @argsmith ",
  "// #region argsmith\n",
  "__proto__",
];

/** A sound spec after a slip of the hand: the rest of its line, or of the file, is missing, and a few keys are added. */
const halfTyped = fc
  .record({
    spec: fc.constantFrom(...SPECS),
    place: fc.integer({ min: 0, max: 1000 }),
    missing: fc.constantFrom(/^/, /^.{1,4}/, /^.*/, /^[^]*/),
    keys: fc.array(fc.constantFrom(...KEYS), { maxLength: 3 }),
  })
  .map(({ spec: { file, text }, place, missing, keys }) => {
    const at = text.indexOf("@") + Math.floor(((text.length - text.indexOf("@")) * place) / 1000);
    return { file, text: `${text.slice(0, at)}${keys.join("")}¦${text.slice(at).replace(missing, "")}`.toWellFormed() };
  });

const AT_CURSOR = [
  "completion",
  "hover",
  "signatureHelp",
  "definition",
  "references",
  "rename",
  "codeAction",
  "documentSymbol",
  "foldingRange",
];
const REQUEST_FAILED = -32803;

async function askEverything({ file, text }) {
  const params = editor.type(file, text);
  const more = {
    newName: "fresh",
    context: { diagnostics: [] },
    range: { start: params.position, end: params.position },
    inPreview: true,
  };
  const found = await editor.diagnostics(file);
  for (const method of [...AT_CURSOR.map((name) => `textDocument/${name}`), "argsmith/preview", "argsmith/origin"]) {
    await editor.request(method, { ...params, ...more }).catch((error) => {
      // A rename may be refused, with a reason.
      if (!method.endsWith("rename") || error.code !== REQUEST_FAILED) throw error;
    });
  }
  const internal = found.filter(({ code }) => code === "internal-error");
  expect({ text, faults: [...editor.faults.splice(0), ...internal] }).toEqual({ text, faults: [] });
}

test(
  "every request is answered in half-typed specs",
  async () => {
    for (const sample of fc.sample(fc.noBias(halfTyped), { seed, numRuns: count })) await askEverything(sample);
  },
  20_000 * count,
);

test.each([
  ["deep brackets", `@expand {\n${"#(".repeat(3000)}¦`],
  ["deep directives", `${"@expand {\n".repeat(1000)}¦`],
  ["directives nearly too deep", `${"@expand {\n".repeat(100)}@forward { ¦ } to Math`],
  ["a deep expression", `@define A = ${"[(".repeat(3000)}¦`],
  ["too many steps", "@overloads 1..10000¦000 {\n  declare function f(#(a#i: 1)): void;\n}\n"],
  ["a macro that calls itself", "@define f(n) {\n  #f(n)#¦f(n)\n}\n@use f(n: 1)\n"],
  ["nothing", "¦"],
])("and in a spec with %s", (_, text) => askEverything({ file: "a.args", text }));

test("a burst of keys gives the errors of the last text", async () => {
  const text = FORMS[0].of(ladder("p#i: Bok"));
  const hovers = [...text].map((_, index) => editor.ask("hover", "a.args", `${text.slice(0, index)}¦`));
  editor.type("a.args", text);
  expect((await editor.diagnostics("a.args")).map(({ on }) => on)).toEqual(["Bok"]);
  expect((await Promise.all(hovers)).filter(Boolean).length).toBeLessThan(text.length / 4);
});

test("a buffer that is no file gets no answer", async () => {
  const params = { textDocument: { uri: "untitled:Untitled-1" }, position: { line: 0, character: 0 } };
  expect(await editor.request("textDocument/hover", params)).toBeNull();
});

test("reading never throws", () => {
  const read = ({ file, text }) => void scanSpec({ path: `/${file}`, text: text.replace(/\r\n?/g, "\n") }, () => []);
  fc.assert(fc.property(halfTyped, read), { seed, numRuns: 25 * count });
});

test("in the project's own specs, the editor's reader finds what the parser finds", () => {
  const files = ["templates", "snapshots"]
    .flatMap((folder) =>
      fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((file) => path.join(ROOT, folder, file)),
    )
    .filter((file) => file.endsWith(".args"));
  /** The nodes of a tree, but for those in call brackets, which the parser reads only on demand. */
  const nodesIn = (value) =>
    typeof value === "object" && value
      ? [value, ...Object.entries(value).flatMap(([key, inner]) => (key === "span" ? [] : nodesIn(inner)))]
      : [];
  const missed = files.flatMap((file) => {
    const source = { path: file, text: fs.readFileSync(file, "utf8").replace(/\r\n?/g, "\n") };
    const { nodes, errors } = parse(source);
    const { directives, placeholders, mentions } = scanSpec(source, () => []);
    const starts = new Set([...withDescendants(directives), ...placeholders, ...mentions].map(({ start }) => start));
    const isInDirective = ({ start }) =>
      directives.some((directive) => directive.start <= start && start < directive.end);
    return (errors.length > 0 ? [] : nodesIn(nodes))
      .filter(
        (node) =>
          node.span &&
          (DIRECTIVE_WORDS.includes(node.kind) ||
            node.quote ||
            (node.kind === "name" && typeof node.name === "string")),
      )
      .filter(({ span }) => isInDirective(span) && !starts.has(span.start))
      .map(({ span }) => `${path.relative(ROOT, file)}: ${source.text.slice(span.start, span.end)}`);
  });
  expect(files.length).toBeGreaterThan(30);
  expect(missed).toEqual([]);
});
