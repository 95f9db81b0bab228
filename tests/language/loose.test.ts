import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { memoryProject } from "../support/memory.js";
import { expectRun, expectWritten, marked } from "./regions.js";

const region = (directive: string, lines: string) => `// @argsmith loose ${directive}\n<~\n${lines}\n>>\n`;
const ladder = (range: string, lines: string, result = "void") =>
  region(`overloads ${range} {\n// /** Takes #n. */\n// declare function f(#(a#i: 1)): ${result};\n// }`, lines);

const ONE = "// First.\ndeclare function f( a1: 1 ): void // Mine.";
const TWO = "/** Second. */\ndeclare function f(\n  a1: (1), // Inside.\n  a2: 1,\n): void";
const KEPT = { dropsComments: false };
const DROPPED = { dropsComments: true };

describe("in a loose region", () => {
  test("a first run writes the template's comments", () =>
    expectWritten(ladder("1..1", "/** Takes 1. */\ndeclare function f(a1: 1): void;")));

  test("comments and layout are no drift", async () => {
    const text = ladder("1..2", `\n${ONE}\n\n\n${TWO}\n// Below.`);
    expect(await expectRun(text, text)).toEqual(KEPT);
  });

  test("new rungs get the template's comments, and the user's spacing", () =>
    expectRun(
      ladder("0..3", `${ONE}\n\n${TWO}`),
      ladder(
        "0..3",
        `/** Takes 0. */\ndeclare function f(): void;\n\n${ONE}\n\n${TWO}\n\n/** Takes 3. */\ndeclare function f(a1: 1, a2: 1, a3: 1): void;`,
      ),
    ));

  test("a comment follows its rung, and not its position", async () => {
    const after = ladder("reverse(2..2)", "/** Second. */\ndeclare function f(a1: 1, a2: 1): 2;", "2");
    expect(await expectRun(ladder("reverse(2..2)", `${ONE}\n${TWO}`, "2"), after)).toEqual(DROPPED);
    await expectRun(ladder("reverse(1..2)", `${ONE}\n${TWO}`), ladder("reverse(1..2)", `${TWO}\n${ONE}`));
  });

  test("a changed rung keeps the comments around it", async () => {
    const after = ladder("1..1", "// First.\ndeclare function f(a1: 1): 2; // Mine.", "2");
    expect(await expectRun(ladder("1..1", ONE, "2"), after)).toEqual(KEPT);
  });

  test("overloads with equal counts are told apart by their code", () => {
    const directive = 'expand t in ["string", "Date"] { declare function f(a: #t): 2; }';
    return expectRun(
      region(directive, "// Dates.\ndeclare function f(a: Date): 1\n// Texts.\ndeclare function f(a: string): 1"),
      region(directive, "// Texts.\ndeclare function f(a: string): 2;\n// Dates.\ndeclare function f(a: Date): 2;"),
    );
  });

  test("the members of a changed interface keep their comments", () => {
    const directive = "expand {\n// interface I<T> {\n// a: 1;\n// b: T }\n// }";
    return expectRun(
      region(directive, "/** I. */\ninterface I {\n  /** A. */\n  a:1\n  /** B. */\n  b: 2\n}"),
      region(directive, "/** I. */\ninterface I<T> {\n  /** A. */\n  a:1\n  /** B. */\n  b: T;\n}"),
    );
  });

  test.each(["class A", "x ="])("a method of `%s {}` is known by its name", async (owner) => {
    const comma = owner === "x =" ? "," : "";
    const body = (lines: string) => `${owner} {\n${region(`expand { b(x: 2) {}${comma} c(x: 1) {} }`, lines)}}\n`;
    const before = body(`// A.\na(x: 2) {}${comma}\n// C.\nc() {}${comma}`);
    expect(await expectRun(before, body(`b(x: 2) {}${comma}\n// C.\nc(x: 1) {}${comma}`))).toEqual(DROPPED);
  });

  test.each([
    ["an object", "const o = {", "a: 1,", "b: 2,", "} as const;"],
    ["a default export", "export default {", "a: 1,", "b: 2,", "};"],
    ["an enum", "enum E {", "A = 1,", "B = 2,", "}"],
    ["the type of a field", "class C {\no!: {", "a(): 1;", "b(): 2;", "};\n}"],
  ])("the members of %s keep their comments", async (_, opening, first, second, closing) => {
    const directive = `expand {\n${[opening, first, second, closing, "}"].join("\n").replace(/^/gm, "// ")}`;
    const lines = (last: string) => `// Whole.\n${opening}\n// First.\n${first}\n${last} // Second.\n${closing}`;
    const project = memoryProject({ "a.ts": marked(region(directive, lines(second.replace("2", "3")))) });
    const [{ files }] = await project.plan("a.ts");
    expect(files[0].after.text.replace(/^ +/gm, "")).toBe(marked(region(directive, lines(second))));
  });

  test("an ordinary region that doesn't parse is written anew as a loose one", () => {
    const text = region("expand { a; }", "a;");
    return expectRun(text.replace("<~\na;", "<<\na(;"), text);
  });

  test("a last member gets the comma that a new one needs", () => {
    const object = (lines: string) => `x = {\n${region("expand 1..2 { a#n: 1, }", lines)}};\n`;
    return expectRun(object("a1 : 1 // Mine."), object("a1 : 1, // Mine.\na2: 1,"));
  });

  test("a field gets the semicolon that a computed member needs", () => {
    const body = (lines: string) => `class A {\n${region("expand { a = b; [c]() {} }", lines)}}\n`;
    return expectRun(body("a = b // Mine."), body("a = b; // Mine.\n[c]() {}"));
  });

  test("declarations that share a line are parted", () =>
    expectRun(region("expand { b; c; a; }", "a; b;"), region("expand { b; c; a; }", "b;\nc;\na;")));

  test("a wrapper follows its target, and a new one gets the target's comment", () => {
    const target = "export declare const t: { a(x: 2): void; get(): 1;\n/** New. */\nb(): void };";
    const host = (lines: string) => `import { t } from "./t.js";\n${region("forward export * to t", lines)}`;
    const same = "// Same.\nexport function get() : 1 { return t.get() }";
    return expectRun(
      host(`/** Mine. */\nexport function a(x: 1): void {\n  return t.a(x);\n}\n\n${same}`),
      host(
        `/** Mine. */\nexport function a(x: 2): void {\n  return t.a(x);\n}\n\n${same}\n\n/** New. */\nexport function b(): void {\n  return t.b();\n}`,
      ),
      { "t.ts": target },
    );
  });

  test("the file's line ends stay", () => {
    const crlf = (text: string) => text.replaceAll("\n", "\r\n");
    const after = ladder("1..2", `${ONE}\n/** Takes 2. */\ndeclare function f(a1: 1, a2: 1): void;`);
    return expectRun(crlf(ladder("1..2", ONE)), crlf(after));
  });

  test("any change of the range keeps each comment on its own rung", () => {
    const sizes = fc.uniqueArray(fc.nat(4), { minLength: 1 });
    const rung = (n: number, result: string) =>
      `declare function f(${Array.from({ length: n }, (_, index) => `a${index + 1}: 1`).join(", ")}): ${result};`;
    return fc.assert(
      fc.asyncProperty(sizes, sizes, fc.constantFrom("void", "2"), async (old, now, result) => {
        const text = (lines: string[]) => ladder(`n in [${now}]`, lines.join("\n"), result);
        const { dropsComments } = await expectRun(
          text(old.map((n) => `// Mine ${n}.\n${rung(n, "void")}`)),
          text(now.map((n) => `${old.includes(n) ? `// Mine ${n}.` : `/** Takes ${n}. */`}\n${rung(n, result)}`)),
        );
        expect(dropsComments).toBe(old.some((n) => !now.includes(n)));
      }),
      { seed: 15, numRuns: 30 },
    );
  });
});

test("a wrapper of a member in a loose region copies the user's doc comment, in any file", async () => {
  const members = region(
    "overloads 1..1 {\n// /** Template. */\n// f(a#n: 1): void;\n// }",
    "/** Mine. */\nf(a1: 1): void;",
  );
  const project = memoryProject({
    "a.ts": marked(
      `export interface I {\n${members}}\nexport declare const i: I;\n// @argsmith forward export * to i\n`,
    ),
    "b.args": 'import { i } from "./a.js";\n@forward export * to i\n',
  });
  expect((await project.generate()).codes).toEqual([]);
  for (const file of ["a.ts", "b.gen.ts"]) expect(project.read(file)).toContain("/** Mine. */\nexport function f(");
});

test("the word `loose` can be added to a directive, and taken away", async () => {
  const strict = (lines: string) => `// @argsmith expand { a; }\n<<\n${lines}\n>>\n`;
  const loose = region("expand { a; }", "// Mine.\na");
  await expectRun(loose.replace("<~", "<<"), loose);
  expect(await expectRun(loose.replace(" loose", ""), strict("a;"))).toEqual(DROPPED);
  expect(await expectRun("<~\n// Mine.\na\n>>\nb\n", "b\n")).toEqual(DROPPED);
});

test.each([
  ["merge-conflict", region("expand { a; }", "<<<<<<< ours\n// Mine.\n=======\n>>>>>>> theirs\na;")],
  ["syntax-error", region("expand { a; }", "// Mine.\na(")],
  ["misplaced-clause", "// @argsmith loose use pipe()\n"],
  ["misplaced-clause", '// @argsmith loose expand to "b.ts" { a; }\n'],
  ["expected", "// @argsmith loose\n"],
])("%s is an error, and no guess", async (code, text) => {
  expect(await memoryProject({ "a.ts": marked(text) }).generate()).toMatchObject({ codes: [code], outputs: [] });
});
