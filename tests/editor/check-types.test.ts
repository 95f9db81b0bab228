import { workspace } from "../support/workspace.js";
import { ladder, SHELF, TSCONFIG } from "./editing.js";

test("each reporter gives a slip once, at the spec, and nothing about the user's own code", () => {
  const project = workspace({
    "tsconfig.json": TSCONFIG,
    "shelf.ts": `${SHELF}export const own: number = "";\n`,
    "lend.args": `\ufeff${ladder("p#i: Bok")}\n`.replaceAll("\n", "\r\n"),
    "types.d.args": "@expand 1..2 {\n  export type Row#n = Rwo;\n}\n",
    "parts.args": '@expand 1..2 to "part#n.ts" {\n  export const part: 1 = #n;\n}\n',
    "region.ts": 'export const own: number = "";\n// @argsmith expand {\n//   export const ours: number = "";\n// }\n',
  });
  project.run();
  expect(project.run("--check").status).toBe(0);

  const { status, diagnostics } = project.report("--check", "--types");
  expect(status).toBe(1);
  expect(diagnostics.map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`)).toEqual([
    "type-error lend.args:2:56",
    "type-error parts.args:2:16",
    "type-error region.ts:3:19",
    "type-error types.d.args:2:23",
  ]);
  expect(diagnostics[1].message).toMatch(/not assignable.*in the step where n = 2\)$/);
  expect(project.run("--check", "--types", "lend.args").stderr).toMatch(
    /^lend.args:2:56: error type-error: Cannot find name 'Bok'[^]*\^\^\^\n/,
  );
  expect(project.run("--check", "--types", "--reporter", "github", "lend.args").stdout).toMatch(
    /^::error file=lend.args,line=2,/,
  );
});

test("types are checked on a clean tree too, where specs import each other's outputs", () => {
  const project = workspace({
    "tsconfig.json": TSCONFIG,
    "a.args": "@forward export floor to Math.floor\n",
    "b.args": 'import { floor } from "./a.gen.js";\n@expand {\n  export const one: number = floor(1);\n}\n',
  });
  const { codes, changes } = project.report("--check", "--types");
  expect([codes, changes]).toEqual([[], { "a.gen.ts": "missing", "b.gen.ts": "missing" }]);
  project.run();
  expect(project.run("--check", "--types").status).toBe(0);
  project.write({ "tsconfig.json": '{ "extends": "./nowhere.json" }' });
  expect(project.report("--check", "--types", "b.args").codes).toEqual(["broken-tsconfig"]);
});

test.each([["--types"], ["--check", "--types=no"], ["--lsp", "--check"], ["--lsp", "a.args"], ["--stdio"]])(
  "%s %s is a wrong call",
  (...words) => {
    expect(workspace().run(...words).status).toBe(2);
  },
);

test("no other command loads the server", () => {
  const project = workspace({ "a.args": "@forward export floor to Math.floor\n" });
  project.preload('process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));');
  const loaded = project.run().stdout + project.run("--check", "--reporter", "json").stdout;
  expect(loaded).toMatch(/ts-morph/);
  expect(loaded).not.toMatch(/vscode-|[\\/](?:server|check-types)-/);
});
