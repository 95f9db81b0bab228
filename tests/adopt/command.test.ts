import { expect, test } from "@jest/globals";
import { workspace } from "../support/workspace.js";

const rung = (n: number, lead = "export function ") => {
  const numbers = Array.from({ length: n }, (_, index) => index + 1);
  const types = numbers.map((i) => `T${i}`).join(", ");
  return `${lead}gather<${types}>(${numbers.map((i) => `job${i}: Promise<T${i}>`).join(", ")}): Promise<[${types}]>;`;
};
const rungs = (lead?: string) => [1, 2, 3, 4].map((n) => rung(n, lead));
const BODY = "export function gather(...jobs: Promise<unknown>[]) { return Promise.all( jobs ) }";
const MODULE = [...rungs(), BODY, ""].join("\n");
const SLIPPED = [...rungs(), rung(5).replace("T4, T5]", "T5]"), BODY, ""].join("\n");

/** The text with an `@` in the place of each ladder's directive and its region. */
const outside = (text: string) =>
  text.replace(/[ \t]*\/\/ @argsmith (?:loose )?overloads[^]*?#endregion argsmith/g, "@");

test("shows the directive, the saving and the slip, and writes nothing", () => {
  const project = workspace({ "src/gather.ts": SLIPPED });
  const before = project.snapshot();
  const { status, stdout } = project.run("adopt", "src");
  expect(status).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
   "src/gather.ts:1: gather, 4 rungs: 74% less text (366 characters become 94)
     // @argsmith loose overloads 1..4 {
     //   export function gather<#(T#i)>(#(job#i: Promise<T#i>)): Promise<[#(T#i)]>;
     // }

   src/gather.ts:5: gather: slip. It lacks \`T4,\`.
     written:  …: Promise<T5>): Promise<[T1, T2, T3, T5]>;
     expected: …: Promise<T5>): Promise<[T1, T2, T3, T4, T5]>;
                                                     ^^^^

   argsmith: 1 ladder of 4 rungs to adopt, 74% less text (366 characters become 94); 1 slip. Run \`npx argsmith adopt --write src\`.
   1 function may be forwarders: \`npx argsmith adopt --forwarders src\` looks for drift in them.
   "
  `);
  expect(project.snapshot()).toEqual(before);
});

test("reports as JSON", () => {
  const project = workspace({ "gather.ts": SLIPPED, ".prettierrc": '{ "printWidth": 120 }' });
  expect(JSON.parse(project.run("adopt", ".", "--reporter", "json").stdout)).toMatchInlineSnapshot(`
   {
     "diagnostics": [],
     "drift": [],
     "forwarders": [],
     "hints": [],
     "ladders": [
       {
         "after": 94,
         "before": 366,
         "directive": "// @argsmith loose overloads 1..4 {
   //   export function gather<#(T#i)>(#(job#i: Promise<T#i>)): Promise<[#(T#i)]>;
   // }",
         "file": "gather.ts",
         "line": 1,
         "name": "gather",
         "rungs": 4,
       },
     ],
     "left": [],
     "leftForwarders": [],
     "notCompared": [],
     "ok": true,
     "possibleForwarders": 1,
     "slips": [
       {
         "expected": "export function gather<T1, T2, T3, T4, T5>(job1: Promise<T1>, job2: Promise<T2>, job3: Promise<T3>, job4: Promise<T4>, job5: Promise<T5>): Promise<[T1, T2, T3, T4, T5]>;",
         "file": "gather.ts",
         "kind": "differs",
         "line": 5,
         "message": "It lacks \`T4,\`.",
         "name": "gather",
         "written": "export function gather<T1, T2, T3, T4, T5>(job1: Promise<T1>, job2: Promise<T2>, job3: Promise<T3>, job4: Promise<T4>, job5: Promise<T5>): Promise<[T1, T2, T3, T5]>;",
       },
     ],
     "version": 1,
     "written": false,
   }
  `);
});

test("--write keeps every byte outside the ladders, in files as people save them", () => {
  const files: Record<string, [before: string, ladder: string, after: string]> = {
    "windows.mts": ["\uFEFF// Größe\r\n", rungs().join("\r\n"), `\r\n${BODY}\r\n`],
    "old-mac.ts": ["// Größe\r", rungs().join("\r"), `\r${BODY}\r`],
    "tabs.cts": [
      "export class Pool {\n",
      rungs("\tstatic ").join("\n"),
      "\n\tstatic gather(): any { return   1 }\n}\n",
    ],
    "view.tsx": ["const View = () => <p>it's #1</p>\n", rungs().join("\n"), `\n${BODY}\n`],
    "no-line-end.d.ts": ["", rungs("declare function ").join("\n"), ""],
    "private.ts": ["class Pool {\n", rungs("  #").join("\n"), "\n  #gather(): any {}\n}\n"],
    "calls.ts": [
      "type Gather = {\n  size: number\n",
      rungs("  ")
        .join("\n")
        .replace(/gather|;/g, ""),
      "\n}\n",
    ],
    "nested.d.ts": [
      "declare namespace A.B {\n    interface Maker {\n",
      rungs("        new ").join("\n").replaceAll("gather", "").replaceAll(";", ","),
      "\n    }\n}\n",
    ],
  };
  const project = workspace(Object.fromEntries(Object.entries(files).map(([name, parts]) => [name, parts.join("")])));
  project.write({ "wide.ts": Buffer.from(`\uFEFF${MODULE}`, "utf16le") });

  expect(project.run("adopt", "--write", ".").stdout).toContain("9 ladders of 36 rungs adopted");
  for (const [name, [before, , after]] of Object.entries(files))
    expect(outside(project.read(name))).toBe(`${before}@${after}`);
  for (const [name, [, ladder]] of Object.entries(files)) expect(project.read(name)).toContain(ladder);
  expect(outside(project.bytes("wide.ts").toString("utf16le"))).toBe(`\uFEFF@\n${BODY}\n`);
  expect(project.read("windows.mts")).not.toMatch(/[^\r]\n/);

  const adopted = project.snapshot();
  expect(project.run("--check")).toMatchObject({ status: 0, stdout: "argsmith: 9 up to date.\n" });
  expect(project.run("adopt", "--write", ".").stdout).toContain("argsmith: no ladder to adopt.\n");
  expect(project.snapshot()).toEqual(adopted);
});

test("leaves the directives and regions that a file has, stale or not", () => {
  const own = `// @argsmith import { pad } from "./pad.js"
// @argsmith args Point = (x: number, y: number)
// @argsmith define T(i) = "Mine" + i
// @argsmith define fields = reverse(Point)
// @argsmith forward export padLeft to pad
// @argsmith expand 1..2 {
//   export type #T(n) = #n;
// }
// #region argsmith: generated, do not edit
export type Stale = 0;
// #endregion argsmith
`;
  const unnumbered = [2, 3, 4, 5, 6].map((n) => rung(n).replace(/(T|job)1/g, "$1")).join("\n");
  const project = workspace({
    "both.ts": `${own}${unnumbered}\n${BODY}\n`,
    "pad.ts": "export const pad = (text: string): string => text;\n",
  });
  expect(project.run("adopt", "--write", "both.ts").status).toBe(0);
  expect(outside(project.read("both.ts"))).toBe(`${own}@\n${BODY}\n`);
  expect(project.read("both.ts")).toContain("@define T(i)");
  expect(project.run().status).toBe(0);
  expect(project.read("both.ts")).toMatch(/export type Mine2 = 2;[^]*gather<T, T2>/);
});

test("passes over ignored and generated files, and goes on after one that doesn't parse", () => {
  const project = workspace({
    ".gitignore": "build/\n",
    "build/gather.ts": MODULE,
    "node_modules/other/index.ts": MODULE,
    "made.gen.ts": `// @generated by argsmith from made.args. Do not edit.\n\n${MODULE}`,
    "broken.ts": `${MODULE}const = 1;\n`,
    "good.ts": MODULE,
  });
  const { status, stdout } = project.run("adopt", "--write", "--reporter", "json", ".");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    written: true,
    ladders: [{ file: "good.ts" }],
    diagnostics: [{ file: "broken.ts", code: "syntax-error", line: 6 }],
  });
  expect(project.read("broken.ts")).toBe(`${MODULE}const = 1;\n`);
});

test("a wrong call ends with status 2", () => {
  const project = workspace({ "gather.ts": MODULE });
  expect(project.run("adopt", "scr")).toMatchObject({ status: 2, stderr: expect.stringContaining("nothing-to-adopt") });
  expect(project.run("adopt").status).toBe(2);
  expect(project.run("adopt", ".", "--reporter", "github").status).toBe(2);
  expect(project.run("adopt", ".", "--check", "--write").status).toBe(2);
});

test("takes the paths on both sides of --, and needs one", () => {
  const project = workspace({ "a.ts": MODULE, "b.ts": MODULE });
  expect(project.run("adopt", "a.ts", "--", "b.ts").stdout).toContain("2 ladders");
  expect(project.run("adopt")).toMatchObject({ status: 2, stderr: expect.stringContaining("argsmith adopt src") });
});

test("--check fails on a slip, writes nothing, and annotates a pull request", () => {
  const project = workspace({ "a,b.ts": SLIPPED, "fine.ts": MODULE });
  const before = project.snapshot();
  expect(project.run("adopt", "--check", "fine.ts")).toMatchObject({ status: 0, stdout: "argsmith: no slip.\n" });
  const { status, stdout } = project.run("adopt", "--check", ".", "--reporter", "github");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^::error file=a%2Cb.ts,line=5,col=1,title=argsmith slip::gather: It lacks.*%0A.*\nargsmith: 1 slip.\n$/,
  );
  expect(project.snapshot()).toEqual(before);
});

test("a look needs no formatter, and --write does", () => {
  const project = workspace({ "gather.ts": SLIPPED, ".prettierrc": '{ "plugins": ["./not-installed.js"] }' });
  expect(project.run("adopt", ".")).toMatchObject({ status: 0, stdout: expect.stringMatching(/1 ladder.*1 slip/) });
  expect(project.run("adopt", "--write", ".").status).not.toBe(0);
  expect(project.read("gather.ts")).toBe(SLIPPED);
});

test("forwarders are only mentioned without their flag, and fail --check with it", () => {
  const project = workspace({
    "mail.ts": "export declare const client: { send(to: string, urgent?: boolean): void };\n",
    "send.ts":
      'import { client } from "./mail.js";\r\nexport function send(to: string): void {\r\n  client.send(to);\r\n}\r\n',
  });
  expect(project.run("adopt", ".").stdout).toContain("`npx argsmith adopt --forwarders .`");
  expect(project.run("adopt", "--check", ".").status).toBe(0);
  const { status, stdout } = project.run("adopt", "--check", "--forwarders", ".");
  expect(status).toBe(1);
  expect(stdout).toMatchInlineSnapshot(`
   "send.ts:2: send: drift. It lacks the parameter \`urgent\`.
     written:  send(to: string): void
     target:   send(to: string, urgent?: boolean): void
                              ^^^^^^^^^^^^^^^^^^

   argsmith: no slip; 1 forwarder drifted.
   "
  `);
});
