import path from "node:path";
import { ROOT, type Workspace } from "./workspace.js";

/** The packages that hold TypeScript 5, 6 and 7. */
export const COMPILERS = ["typescript-5", "typescript", "typescript-7"];

/** Every strict flag that the output promises to pass. */
export const STRICT = {
  target: "es2022",
  lib: ["es2023"],
  module: "nodenext",
  types: ["node"],
  jsx: "preserve",
  rootDir: ".",
  outDir: "out",
  declaration: true,
  skipLibCheck: true,
  strict: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  isolatedDeclarations: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
};

/** Compiles the project, and gives the compiler's complaints. */
export function compile(project: Workspace, compiler = "typescript", ...args: string[]): string {
  const { status, output } = project.node([path.join(ROOT, "node_modules", compiler, "bin/tsc"), ...args]);
  return status === 0 ? output : output || `${compiler} ended with ${status}`;
}
