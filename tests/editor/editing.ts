// A project with a running server, and the two forms in which the tests write each spec.
import { afterAll, afterEach } from "@jest/globals";
import { BIN, workspace } from "../support/workspace.js";
import { startEditor } from "./client.mjs";

export const SHELF = `export interface Book {
  title: string;
}
export class Shelf {
  /** Puts a book away. */
  put(book: Book, row?: number): number {
    return book.title.length + (row ?? 0);
  }
  empty(): void {}
  readonly loans = { open(days: number): void {}, close(): void {} };
}
`;

/** A small library makes each check quick. */
export const TSCONFIG =
  '{ "compilerOptions": { "strict": true, "module": "preserve", "lib": ["es2020"], "types": [] } }';

export async function editing(files = {}, options = {}) {
  const project = workspace({ "tsconfig.json": TSCONFIG, "shelf.ts": SHELF, ...files });
  const editor = await startEditor(BIN, project.root, options);
  afterEach(() => expect(editor.faults.splice(0)).toEqual([]));
  afterAll(() => editor.server.kill());
  return { project, editor };
}

/** The same spec in comments. A directive takes the indented lines after it, and the closing line. */
function inComments(spec) {
  let margin;
  const lines = spec.split("\n").map((line) => {
    const isInside = margin !== undefined && line.startsWith(margin) && /^[ })]/.test(line.slice(margin.length));
    if (isInside) return `${margin}// ${line.slice(margin.length)}`;
    margin = /^ *(?=@)/.exec(line)?.[0];
    return margin === undefined ? line : line.replace("@", "// @argsmith ");
  });
  return lines.join("\n");
}

const LEAD = '/* Bücher 📚 */ import { Shelf, type Book } from "./shelf.js";\n';
const form = (name, file, write) => ({ name, file, of: (spec) => write(`${LEAD}${spec}\n`), toString: () => name });
const withCrlf = (text) => text.replaceAll("\n", "\r\n");

/** Each text gets one line in front, which imports from shelf.ts. */
export const FORMS = [
  form("a spec file with CRLF", "a.args", withCrlf),
  form("a region with CRLF", "a.ts", (text) => withCrlf(inComments(text))),
];

export const inClass = (directive) =>
  `export class Library {\n  readonly shelf = new Shelf();\n  #rows = 3;\n  ${directive.replaceAll("\n", "\n  ")}\n}`;

export const ladder = (parameter) =>
  `@overloads 1..3 {\n  export declare function lend<#(T#i)>(é: "📚", #(${parameter})): [#(T#i)];\n}`;
