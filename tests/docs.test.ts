// A `ts` block whose first line is a comment with a file name is that file. The blocks of one page are one project,
// and those named `*.demo.ts` are run.
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { sections } from "../base/diagnostics/catalogue/index.js";
import { compile, STRICT } from "./support/compile.js";
import { LIBRARIES } from "./support/libraries.js";
import { ROOT, workspace, type Summary } from "./support/workspace.js";

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), "utf8");
const docs = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];

const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```ts\n(?:\/\/ (\S+\.(?:args|ts))\n)?([^]*?)^```/gm)].map(([, name, text]) => ({
    page,
    file: name && `${path.basename(page, ".md")}/${name}`,
    text,
  })),
);
const named = blocks.filter(({ file }) => file);
const inputs = named.filter(({ file }) => !file.includes(".gen."));
/** Outputs, and the user's files that show their regions. */
const shown = named.filter(({ file, text }) => file.includes(".gen.") || text.includes("#region"));

const project = workspace({
  ...Object.fromEntries(inputs.map(({ file, text }) => [file, text])),
  ".prettierrc.json": '{ "printWidth": 120 }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...STRICT, erasableSyntaxOnly: false, isolatedDeclarations: false },
  }),
});
let report: Summary;

beforeAll(() => {
  project.install("@types/node", ...LIBRARIES);
  report = project.report();
});

test("every spec that a page shows is a file of its project", () => {
  const directive = /^\s*(?:\/\/ @argsmith |@(?:args|forward|overloads|apply|expand|define|use|include) )/m;
  expect(blocks.filter(({ file, text }) => !file && directive.test(text))).toEqual([]);
});

test("the pages' specs generate and compile", () => {
  expect(report.diagnostics).toEqual([]);
  expect(compile(project)).toBe("");
});

test.each(named.filter(({ file }) => file.endsWith(".demo.ts")))("$file runs", ({ file }) => {
  expect(project.node([`out/${file.replace(/ts$/, "js")}`])).toMatchObject({ status: 0, output: "" });
});

test.each(shown)("$file is shown as it is written", ({ file, text }) => {
  const squeezed = (code: string) => code.replace(/\s+/g, "").replace(/,(?=[)\]>}])/g, "");
  for (const part of text.split(/\n\n|^\s*\/\/ ….*$/m)) expect(squeezed(project.read(file))).toContain(squeezed(part));
});

test("the page of errors is the catalogue's, where no code stands twice", () => {
  expect(project.node([path.join(ROOT, "scripts/error-docs.mjs"), "--stdout"]).stdout).toBe(read("docs/errors.md"));
  const codes = Object.values(sections).flatMap((entries) => Object.keys(entries));
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
});

test("each stock macro has its section", () => {
  const macros = fs.readdirSync(path.join(ROOT, "templates")).map((file) => path.basename(file, ".args"));
  expect(
    read("docs/macros.md")
      .match(/(?<=^## ).*/gm)
      ?.sort(),
  ).toEqual(macros.sort());
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const targets = [
    ...read(page)
      .replace(/^```[^]*?^```|`[^`\n]*`/gm, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  for (const [, file, anchor] of targets) {
    const target = file ? path.join(path.dirname(page), file) : page;
    expect(fs.existsSync(path.join(ROOT, target)) && target).toBe(target);
    const slugs =
      anchor &&
      read(target)
        .match(/(?<=^#+ ).*/gm)
        ?.map((title) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
    if (anchor) expect(slugs).toContain(anchor);
  }
});
