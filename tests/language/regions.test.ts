import { describe, expect, test } from "@jest/globals";
import { format } from "prettier";
import { outsideRegions, spliceRegions } from "../../spec/regions/splice.js";
import { REGION_END, REGION_START } from "../../spec/regions/markers.js";
import { draftsOf } from "./expanding.js";

/** `<<` and `>>` stand for the markers. */
const marked = (text: string) =>
  text.replace(/(?<=^[ \t]*)<<$/gm, REGION_START).replace(/(?<=^[ \t]*)>>$/gm, REGION_END);

async function once(text: string): Promise<string> {
  const draft = draftsOf({ "a.ts": text })["a.ts"];
  return draft === undefined
    ? text
    : spliceRegions({ path: "/p/a.ts", text }, await format(draft, { parser: "typescript" }));
}

/** Also holds each case to the rules for all: the user's bytes stay, and a second run changes nothing. */
async function expectRun(before: string, after: string) {
  const result = await once(marked(before));
  expect(result).toBe(marked(after));
  expect(await once(result)).toBe(result);
  expect(outsideRegions({ path: "/p/a.ts", text: result })).toBe(
    outsideRegions({ path: "/p/a.ts", text: marked(before) }),
  );
}

/** The text is what a run must give, from the same text without its regions. */
const expectWritten = (text: string) => expectRun(outsideRegions({ path: "/p/a.ts", text: marked(text) }), text);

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
});
