import { describe, expect, test } from "@jest/globals";
import { build } from "../../engine/build.js";
import { NO_IMPORTS_START } from "../../spec/regions/markers.js";
import { memoryHost } from "../support/memory.js";
import { expectRun, expectWritten, marked, usersBytes } from "./regions.js";

describe("a region is written", () => {
  test.each([
    ["among an enum's members", "enum E {\n  A,\n  // @argsmith expand { B, }\n  <<\n  B,\n  >>\n}\n"],
    [
      "with the file's tabs",
      "class A {\n\t// @argsmith expand { m() { f() } }\n\t<<\n\tm() {\n\t\tf();\n\t}\n\t>>\n}\n",
    ],
    [
      "without moving a template literal",
      "{\n     // @argsmith expand {\n     // f(`a\n     //  b`) }\n     <<\n     f(`a\n b`);\n     >>\n}\n",
    ],
    ["at the end of a file with no last line end", "// @argsmith expand { a }\n<<\na;\n>>"],
    ["above a comment that follows its directive", "// @argsmith expand { a }\n<<\na;\n>>\n// Mine.\nb\n"],
    [
      "for a list that the file uses as a type",
      "/** Mine. */\n// @argsmith args L = (a: 1)\n<<\ntype L = [a: 1];\n>>\nlet l: L\n",
    ],
    [
      "without the doc comment above it",
      "interface I {\n  /** Mine. */\n  // @argsmith forward f(): void to g\n  <<\n  f(): void;\n  >>\n}\n",
    ],
    [
      "nowhere for text that only looks like a directive",
      "a = `\n// @argsmith expand { a }\n// #region argsmith\n`\n/*\n// @argsmith no\n*/\n",
    ],
  ])("%s", (_, text) => expectWritten(text));

  test("over a merge conflict that lies inside it", () => {
    const around = (inside: string) => `// @argsmith expand { a }\n<<\n${inside}\n>>\n`;
    return expectRun(around("<<<<<<< ours\nb(\n=======\nc;\n>>>>>>> theirs"), around("a;"));
  });

  test.each(["\r\n", "\r"])("with the file's line end, %j", async (end) => {
    const around = (region: string) => `let b\n// @argsmith expand {\n//   a\n// }\n${region}b`.replaceAll("\n", end);
    await expectRun(around(""), around("<<\na;\n>>\n"));
  });

  test("no more once its directive writes nothing", () => {
    return expectRun("// @argsmith expand if false { a }\n<<\na;\n>>\nb\n", "// @argsmith expand if false { a }\nb\n");
  });
});

describe("the import region", () => {
  const IMPORT = '<<\nimport { f } from "m";\n>>\n';
  const USE =
    '// @argsmith import { f, g } from "m"\n// @argsmith expand { export const a = f }\n<<\nexport const a = f;\n>>\n';

  test.each([
    ["after the file's imports", `import "x"; /* a\nb */\n${IMPORT}\n${USE}`],
    [
      "below a licence and a pragma, and above a doc comment",
      `// Licence\n\n// @ts-nocheck\n${IMPORT}/** Doc. */\nlet b\n${USE}`,
    ],
    ["below a prologue", `#!/bin/run\n"use client"\n${IMPORT}${USE}`],
    ["first in the file", `${IMPORT}${USE}`],
  ])("stands %s", (_, text) => expectWritten(text));

  test("leaves out what the file imports itself", () => expectWritten(`import { f } from "m"\n${USE}`));

  test("keeps, as it is written, an import that an editor added for the user's code", () => {
    const text = `<<\nimport {mine, f} from 'm'\nimport 'effect'\n>>\n${USE}mine()\n`;
    return expectRun(text, text);
  });

  test("keeps the user's imports when the directives go, and drops the rest", () => {
    return expectRun(
      '<<\nimport { f, mine } from "m";\n>>\nmine((f) => f)\n',
      '<<\nimport { mine } from "m";\n>>\nmine((f) => f)\n',
    );
  });

  test("keeps the user's imports from both sides of a conflict", () => {
    const conflict = '<<<<<<< ours\nimport { a } from "m";\n=======\nimport { b } from "m";\n>>>>>>> theirs';
    return expectRun(`<<\n${conflict}\n>>\na(b)\n`, '<<\nimport { a, b } from "m";\n>>\na(b)\n');
  });

  test.each([
    ["path", '"m"', '"other"'],
    ["attribute", '"m" with { type: "json" }', '"m" with { type: "css" }'],
  ])("follows a changed %s, also for a name that the user's code shares", (_, old, now) => {
    const text = (region: string) => `<<\nimport { f } from ${region};\n>>\n${USE.replace('"m"', now)}f()\n`;
    return expectRun(text(old), text(now));
  });

  test("follows an included spec whose import has moved", () => {
    const macro = { "m.args": 'import { f } from "new";\n@define m() { export const a = f; }' };
    const text = (from: string) =>
      `<<\nimport { f } from "${from}";\n>>\n// @argsmith include "./m.args"\n// @argsmith use m()\n<<\nexport const a = f;\n>>\nf()\n`;
    return expectRun(text("old"), text("new"), macro);
  });

  test("keeps the value of a name that a directive imports as a type", () => {
    const text = '<<\nimport { A } from "m";\n>>\n// @argsmith import type { A } from "m"\nnew A()\n';
    return expectRun(text, text);
  });

  test("keeps an import that only a directive's target uses", () => {
    const text = `<<\nimport { f } from "./f.js";\n>>\ninterface I {\n  // @argsmith forward g to f\n  <<\n  g(a: 1): void;\n  >>\n}\n`;
    return expectRun(text, text, { "f.ts": "export function f(a: 1): void {}" });
  });

  test("keeps comments and `require` when its imports change", async () => {
    const mine = '// Why.\nimport fs = require("fs") // Old style.\n';
    const before = `<<\n// Gone.\nimport { x } from "x";\n// Above.\nimport { /* In. */ g } from "m"; // After.\n${mine}// Last.\n>>\n`;
    const after = `<<\n// Gone.\n// Above.\n/* In. */\nimport { f } from "m"; // After.\n${mine}// Last.\n>>\n`;
    expect(await expectRun(before + USE, after + USE)).toEqual({ dropsComments: false });
  });

  test("keeps the order in which the user's modules run", () => {
    const text = (names: string) =>
      `<<\nimport { z } from "z";\nimport "./setup.js";\nimport { ${names} } from "m";\n>>\n${USE}z(g)\n`;
    return expectRun(text("g"), text("f, g"));
  });

  test.each([
    "type T<X> = X extends (infer g)[] ? g : g;",
    "class A { [g](g) {} }",
    "class A { @g m(g) {} }",
    "switch (g) { case 1: const g = 1; }",
  ])("keeps an import that is used beside a declaration of its name: %s", (code) => {
    const text = `<<\nimport { g } from "m";\n>>\n${code}\n`;
    return expectRun(text, text);
  });

  test.each(["function a() { if (b) { var g; } return g; }", 'type T = import("n").g.h;'])(
    "drops an import that only looks used: %s",
    (code) => expectRun(`<<\nimport { g } from "m";\n>>\n${code}\n`, `${code}\n`),
  );

  test("stays for a `require` alone", async () => {
    const text = '<<\nimport fs = require("fs")\n>>\nfs.open()\n';
    await expectRun(text, text);
  });

  test("stays for a comment alone, takes imports again, and goes with the comment", async () => {
    const alone = `${NO_IMPORTS_START}\n// Mine.\n>>\n`;
    const emptied = await expectRun('<<\n// Mine.\nimport { f } from "m";\n>>\na\n', `${alone}a\n`);
    expect(emptied).toEqual({ dropsComments: false });
    await expectRun(alone + USE, `<<\nimport { f } from "m";\n// Mine.\n>>\n${USE}`);
    await expectRun(`${NO_IMPORTS_START}\n>>\na\n`, "a\n");
  });

  test("has the blank line that a formatter wants after the last import", async () => {
    const host = memoryHost({ "a.ts": usersBytes(USE) });
    const spaced = (text: string) => text.replace(/^(import .*\n)(?=\/\/)/m, "$1\n");
    const format: typeof host.format = (request) => host.format({ ...request, text: spaced(request.text) });
    const [{ files }] = await build({ ...host, format }, ["/project/a.ts"]);
    expect(files[0].after.text).toBe(spaced(marked(IMPORT + USE)));
  });

  test("keeps an `// @argsmith import` that a formatter has sorted into it", () => {
    const [line, rest] = USE.split(/(?<=^.*\n)/);
    const text = (from: string) => `<<\n${line}import { f } from "${from}";\n>>\n${rest}`;
    return expectRun(text("old"), text("m"));
  });

  test("and the user's imports are whole with a formatter that sorts imports, and drops unused ones", async () => {
    const isImport = (line: string) => line.startsWith("import");
    const sorted = (text: string) => {
      const lines = text.split("\n");
      const rest = lines.filter((line) => !isImport(line)).join("\n");
      const used = lines.filter((line) => isImport(line) && rest.includes(line.split(" ")[2]));
      return [...used.sort(), rest].join("\n");
    };
    const own = 'import { zed } from "z";\nimport { unused } from "a";\n';
    const host = memoryHost({ "a.ts": usersBytes(`${own}${USE}zed()\n`) });
    const format: typeof host.format = (request) => host.format({ ...request, text: sorted(request.text) });
    const [{ files }] = await build({ ...host, format }, ["/project/a.ts"]);
    expect(files[0].after.text).toBe(marked(`${own}${IMPORT}${USE}zed()\n`));
  });
});
