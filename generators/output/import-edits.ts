// Brings a generated file's import declarations in line with what it uses, and leaves the rest of their text alone.
import type { File, ImportDeclaration } from "@babel/types";
import {
  importDeclarations,
  importsOf,
  isInBraces,
  makesModule,
  printImports,
  printSpecifier,
  type Import,
} from "../../typescript/imports.js";
import { isRelativeSpecifier } from "../../base/paths.js";
import { lineEnd, pastLine } from "../../base/source.js";
import type { Edit } from "../../base/edits.js";
import { sameModule, type Linked } from "./link.js";

/** Whether at most a comment follows `offset` on its line. */
const endsLine = (text: string, offset: number): boolean =>
  /^[ \t]*(?:\/\/.*)?$/.test(text.slice(offset, lineEnd(text, offset)));

/** Puts each new name in its place by the alphabet, as far as the written ones follow it. */
function merged(kept: readonly Import[], added: readonly Import[]): Import[] {
  const all = [...kept];
  for (const entry of added) {
    const at = all.findIndex(
      (other) => isInBraces(other) && other.imported.toLowerCase() > entry.imported.toLowerCase(),
    );
    all.splice(at < 0 ? all.length : at, 0, entry);
  }
  return all;
}

function editDeclaration(
  declaration: ImportDeclaration,
  text: string,
  { uses, called }: Linked,
  added: readonly Import[],
): Edit[] {
  const [start, end] = [declaration.start!, declaration.end!];
  const written = importsOf(declaration, text);
  const isCalled = written.some(({ local }) => called.has(local));
  const kept = written
    .filter(({ local }) => uses(local))
    .map((it) => (called.has(it.local) ? { ...it, typeOnly: false } : it));
  if (kept.length === written.length && added.length === 0 && !isCalled) return [];
  if (kept.length + added.length === 0) {
    return [{ start, end: endsLine(text, end) ? pastLine(text, end) : end, text: "" }];
  }
  const hasComments = /\/[/*]/.test(text.slice(start, declaration.source.start!));
  if (!hasComments || isCalled || declaration.specifiers.some(({ type }) => type !== "ImportSpecifier")) {
    return [{ start, end, text: printImports(merged(kept, added)).join("\n") }];
  }
  const open = declaration.specifiers[0]!.start!;
  const dropped = declaration.specifiers.filter(({ local }) => !uses(local.name));
  return [
    {
      start: open,
      end: open,
      text: added.map((entry) => `${printSpecifier(entry, declaration.importKind === "type")}, `).join(""),
    },
    ...dropped.map(({ start, end }) => ({
      start: start!,
      end: end! + /^(?:\s*,)?(?:[ \t]*\/\/.*)?/.exec(text.slice(end!, declaration.end!))![0].length,
      text: "",
    })),
  ];
}

/** `/// <reference …>`, `// @ts-nocheck` and a JSX pragma. */
const PRAGMA = /^(?:\/\/\/|\/\/ *@ts-(?:no)?check|\/\*\*? *@jsx)/;

/** Below a `#!` line, `"use client"` and the comments that only work above all code. */
function topOffset({ program, comments }: File, text: string): number {
  const codeStart = program.body[0]?.start ?? 0;
  const pragma = comments?.findLast(
    ({ start, end }) => end! <= codeStart && PRAGMA.test(text.slice(start!, end!)) && endsLine(text, end!),
  );
  const last = program.directives.at(-1) ?? pragma ?? program.interpreter;
  return last ? pastLine(text, last.end!) : 0;
}

/** A type from a package is imported after that package's other imports, or else after those of any package. */
function neighbourOf(
  { from, typeOnly }: Import,
  declarations: readonly ImportDeclaration[],
): ImportDeclaration | undefined {
  if (!typeOnly || isRelativeSpecifier(from)) return undefined;
  const packages = declarations.filter(({ source }) => !isRelativeSpecifier(source.value));
  return packages.findLast(({ source }) => source.value.split("/")[0] === from.split("/")[0]) ?? packages.at(-1);
}

/** Drops unused names, joins new ones to a declaration of their module, and adds declarations for the rest. */
export function importEdits(tree: File, text: string, linked: Linked): Edit[] {
  const { added, localTypes, uses, isModule } = linked;
  const declarations = importDeclarations(tree);
  let left = added;
  const edits = declarations.flatMap((declaration) => {
    const written = importsOf(declaration, text);
    const takesMore =
      written.length > 0 && written.every(({ imported, attributes }) => imported !== "*" && !attributes);
    const fits = (entry: Import): boolean =>
      takesMore &&
      isInBraces(entry) &&
      sameModule(entry.from, declaration.source.value) &&
      (entry.typeOnly || declaration.importKind !== "type");
    const joining = left.filter(fits).map((entry) => ({ ...entry, from: declaration.source.value }));
    left = left.filter((entry) => !fits(entry));
    return editDeclaration(declaration, text, linked, joining);
  });

  const last = declarations.at(-1);
  for (const declaration of declarations.slice(0, -1).filter(({ end }) => endsLine(text, end!))) {
    const following = left.filter((entry) => neighbourOf(entry, declarations) === declaration);
    left = left.filter((entry) => !following.includes(entry));
    const start = pastLine(text, declaration.end!);
    if (following.length > 0) edits.push({ start, end: start, text: `${printImports(following).join("\n")}\n` });
  }
  const start = last ? pastLine(text, last.end!) : topOffset(tree, text);
  const imports = left.length > 0 ? `${printImports(left).join("\n")}\n` : "";
  const below = imports + (localTypes && `\n${localTypes}\n`);
  if (below) edits.push({ start, end: start, text: last && !localTypes ? below : `${below}\n` });

  const staysModule =
    added.length > 0 ||
    tree.program.body.some((statement) =>
      statement.type === "ImportDeclaration"
        ? statement.specifiers.length === 0 || statement.specifiers.some(({ local }) => uses(local.name))
        : makesModule(statement),
    );
  if (isModule && declarations.length > 0 && !staysModule)
    edits.push({ start: text.length, end: text.length, text: "\n\nexport {};\n" });
  return edits;
}
