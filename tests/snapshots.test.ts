import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { compile, COMPILERS, STRICT } from "./support/compile.js";
import { ROOT, workspace, type Summary } from "./support/workspace.js";

const FOLDER = path.join(ROOT, "snapshots");
const cases = fs
  .readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name.startsWith(process.env.SNAPSHOTS ?? ""))
  .map((entry) => entry.name);

function filesIn(folder: string): Record<string, string> {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

const inputs = Object.fromEntries(
  Object.entries(filesIn(FOLDER)).filter(
    ([file]) => file === "same.ts" || (cases.includes(file.split("/")[0]) && !file.includes("/expected/")),
  ),
);
const project = workspace({ ...inputs, "tsconfig.json": JSON.stringify({ compilerOptions: STRICT }) });
let report: Summary;

const errorsOf = (name: string) => report.diagnostics.filter(({ file }) => file?.startsWith(`${name}/`));

function resultOf(name: string) {
  const written = Object.entries(filesIn(project.path(name))).filter(
    ([file, text]) => inputs[`${name}/${file}`] !== text,
  );
  const errors = errorsOf(name).map(({ file, line, column, code, message, frame, fix }) =>
    [`${file}:${line}:${column} ${code}: ${message}`, frame, fix].filter(Boolean).join("\n"),
  );
  return Object.fromEntries(errors.length > 0 ? [...written, ["errors.txt", `${errors.join("\n\n")}\n`]] : written);
}

beforeAll(() => {
  project.install("@types/node");
  report = project.report();
  const include = cases.filter((name) => errorsOf(name).length === 0);
  project.write({
    "tsconfig.compile.json": JSON.stringify({ extends: "./tsconfig.json", include: ["same.ts", ...include] }),
  });
});

test.each(cases)("%s gives what it expects", (name) => {
  const expected = path.join(FOLDER, name, "expected");
  if (process.env.UPDATE) {
    fs.rmSync(expected, { recursive: true, force: true });
    for (const [file, text] of Object.entries<string>(resultOf(name))) {
      fs.mkdirSync(path.dirname(path.join(expected, file)), { recursive: true });
      fs.writeFileSync(path.join(expected, file), text);
    }
  }
  expect(resultOf(name)).toEqual(filesIn(expected));
});

test("a check after the run finds no drift", () => {
  expect(project.report("--check").changes).toEqual({});
});

describe("the output", () => {
  test.each(COMPILERS)("compiles with %s", (compiler) => {
    expect(compile(project, compiler, "--project", "tsconfig.compile.json")).toBe("");
  });

  for (const name of cases.filter((name) => `${name}/usage.ts` in inputs)) {
    test(`of ${name} behaves`, () => {
      expect(project.node([`out/${name}/usage.js`])).toMatchObject({ status: 0, stderr: "" });
    });
  }
});
