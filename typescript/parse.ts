// The bundle loads Babel at the first call of `parse`, which a run of plain ladders never makes.
import { parse, type ParserPlugin } from "@babel/parser";
import type { File, Node } from "@babel/types";
import { isDeclarationFile } from "../base/paths.js";
import { tooManyCastsAt, tooManyTokensAt } from "./limits.js";

export interface PastLimit {
  readonly kind: "past-limit";
  readonly code: "too-deep" | "too-many-tokens" | "too-many-casts";
  /** Undefined where the parser ran out of stack. */
  readonly offset: number | undefined;
}

export type Parsed =
  | { readonly kind: "tree"; readonly tree: File }
  | { readonly kind: "error"; readonly offset: number; readonly reason: string }
  | PastLimit;

/** What Babel reports beyond syntax. These are the compiler's to judge, since it sees the other files. */
const NOT_SYNTAX = new Set([
  "ConstructorHasTypeParameters",
  "DeclarationMissingInitializer",
  "DuplicateConstructor",
  "DuplicateExport",
  "DuplicateDefaultExport",
  "InvalidPrivateFieldResolution",
  "ModuleExportUndefined",
  "OverrideNotInSubClass",
  "ParamDupe",
  "RestTrailingComma",
  "StrictEvalArguments",
  "StrictEvalArgumentsBinding",
  "UnexpectedReservedWord",
  "UnsupportedParameterDecorator",
  "VarRedeclaration",
]);

interface BabelError extends SyntaxError {
  readonly pos: number;
  readonly reasonCode: string;
}

function parseWith(decorators: ParserPlugin, text: string, path: string): Parsed {
  const plugins: ParserPlugin[] = [
    ["typescript", { dts: isDeclarationFile(path) }],
    decorators,
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
    ...(path.endsWith(".tsx") ? (["jsx"] as const) : []),
  ];
  const failure = ({ pos, message }: BabelError): Parsed => ({
    kind: "error",
    offset: pos,
    reason: message.replace(/\.? \(\d+:\d+\)$/, ""),
  });
  try {
    const tree = parse(text, { sourceType: "module", errorRecovery: true, attachComment: false, plugins });
    const error = (tree.errors as unknown as BabelError[]).find(({ reasonCode }) => !NOT_SYNTAX.has(reasonCode));
    return error ? failure(error) : { kind: "tree", tree };
  } catch (error) {
    if (error instanceof Error && "reasonCode" in error) return failure(error as BabelError);
    if ((error as Error | undefined)?.name === "RangeError")
      return { kind: "past-limit", code: "too-deep", offset: undefined };
    // Babel throws a bare `undefined` for a few broken type argument lists.
    return { kind: "error", offset: 0, reason: "Unexpected token" };
  }
}

export function limitPassedBy(text: string, path: string): PastLimit | undefined {
  const token = tooManyTokensAt(text);
  if (token !== undefined) return { kind: "past-limit", code: "too-many-tokens", offset: token };
  // With JSX, `<T>` opens an element and is no cast.
  const cast = path.endsWith(".tsx") ? undefined : tooManyCastsAt(text);
  return cast === undefined ? undefined : { kind: "past-limit", code: "too-many-casts", offset: cast };
}

/** Parses a whole file. The extension of `path` decides on JSX and on ambient declarations. */
export function parseTypeScript(text: string, path: string): Parsed {
  const decorators: ParserPlugin = ["decorators", { allowCallParenthesized: true }];
  const parsed = limitPassedBy(text, path) ?? parseWith(decorators, text, path);
  if (parsed.kind !== "error") return parsed;
  // TypeScript accepts two more forms: Babel reads `@a.b().c` only as a legacy decorator, and the type `typeof this.#b` only
  // with its `#` masked.
  const masked = text.replace(/(?<=\btypeof\s+[\w$.]+\.)#/g, "_");
  const others = [
    ...(masked === text ? [] : [decorators]),
    ...(text.includes("@") ? (["decorators-legacy"] as const) : []),
  ];
  return others.map((other) => parseWith(other, masked, path)).find(({ kind }) => kind === "tree") ?? parsed;
}

export const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

/** Calls `visit` with each node directly below `node`, and the key that holds it. The order is not the source's. */
export function eachChild(node: Node, visit: (child: Node, key: string) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null || key === "loc" || key === "comments") continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item, key);
    } else if (isNode(value)) visit(value, key);
  }
}
