import type { File, ImportDeclaration, Statement } from "@babel/types";
import { groupBy } from "../base/maps.js";
import { isIdentifierName } from "./names.js";

/** One name that an import declaration brings in. */
export interface Import {
  readonly local: string;
  /** The exported name, `default`, or `*` for the whole module. */
  readonly imported: string;
  readonly from: string;
  readonly typeOnly: boolean;
  /** ` with { type: "json" }`, or empty. */
  readonly attributes: string;
}

export const isInBraces = ({ imported }: Import): boolean => imported !== "*" && imported !== "default";

/** A file with one such statement is a module. Any other is a script, whose declarations are global. */
export const makesModule = (statement: Statement): boolean =>
  statement.type === "TSImportEqualsDeclaration"
    ? statement.isExport || statement.moduleReference.type === "TSExternalModuleReference"
    : /^(?:Import|Export|TSExport)/.test(statement.type);

export const importDeclarations = (tree: File): ImportDeclaration[] =>
  tree.program.body.filter((statement) => statement.type === "ImportDeclaration");

/** In the order of the declaration's specifiers. */
export function importsOf(declaration: ImportDeclaration, text: string): Import[] {
  const attributes = text.slice(declaration.source.end!, declaration.end!).replace(/\s*;$/, "");
  return declaration.specifiers.map((specifier) => {
    const named = specifier.type === "ImportSpecifier" ? specifier : undefined;
    const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
    return {
      local: specifier.local.name,
      imported: named ? (named.imported.type === "Identifier" ? named.imported.name : named.imported.value) : whole,
      from: declaration.source.value,
      typeOnly: declaration.importKind === "type" || named?.importKind === "type",
      attributes,
    };
  });
}

export const allImports = (tree: File, text: string): Import[] =>
  importDeclarations(tree).flatMap((declaration) => importsOf(declaration, text));

export function printSpecifier({ local, imported, typeOnly }: Import, inTypeImport: boolean): string {
  const name = isIdentifierName(imported) ? imported : JSON.stringify(imported);
  return `${typeOnly && !inTypeImport ? "type " : ""}${name === local ? local : `${name} as ${local}`}`;
}

/** The declarations for names of one module. */
function printModule(imports: readonly Import[]): string[] {
  const declare = (typeOnly: boolean, clause: string): string =>
    `import ${typeOnly ? "type " : ""}${clause} from ${JSON.stringify(imports[0]!.from)}${imports[0]!.attributes};`;
  const named = imports.filter(isInBraces);
  const typeOnly = named.every((entry) => entry.typeOnly);
  const braces = `{ ${named.map((entry) => printSpecifier(entry, typeOnly)).join(", ")} }`;
  const shared =
    named.length > 0 && !typeOnly && imports.find((entry) => entry.imported === "default" && !entry.typeOnly);
  const alone = imports.filter((entry) => entry !== shared && !named.includes(entry));
  return [
    ...alone.map((entry) => declare(entry.typeOnly, entry.imported === "*" ? `* as ${entry.local}` : entry.local)),
    ...(named.length > 0 ? [declare(typeOnly, shared ? `${shared.local}, ${braces}` : braces)] : []),
  ];
}

/** Declarations for all the names, in their order, with one module's names together. */
export const printImports = (imports: readonly Import[]): string[] =>
  [...groupBy(imports, ({ from, attributes }) => from + attributes).values()].flatMap(printModule);
