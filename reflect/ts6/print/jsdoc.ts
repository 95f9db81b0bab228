// Types in a JavaScript file stand in JSDoc comments. Most are TypeScript's own syntax, and are copied like any other.
import { ts, type TS } from "../compiler.js";
import { referencedName } from "../imports/exports.js";
import type { Checker } from "../internals.js";
import { resolved, typeParametersOf } from "../symbols.js";

export const isJavaScript = (node: TS.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;

/** The type that is written for a parameter or a property: after its name, or in `@param` or `@type`. */
export function annotationOf(declaration: TS.Node | undefined): TS.TypeNode | undefined {
  const { type } = (declaration ?? {}) as { type?: TS.TypeNode };
  const node = type ?? (declaration && isJavaScript(declaration) ? ts.getJSDocType(declaration) : undefined);
  // `{string=}` marks an optional parameter.
  return node && ts.isJSDocOptionalType(node) ? node.type : node;
}

/** In JSDoc, `String` is `string`, and `Object<K, V>` is a record. */
const REDEFINED = new Set("String Number BigInt Boolean Void Undefined Null Object function array promise".split(" "));

/** Whether `node` would mean something else, or nothing, in TypeScript: `?string`, `*`, or `Array` with no arguments. */
export function isJSDocOnly(checker: Checker, node: TS.Node): boolean {
  if (!isJavaScript(node)) return false;
  if (node.kind >= ts.SyntaxKind.FirstJSDocNode && node.kind <= ts.SyntaxKind.LastJSDocNode) return true;
  const name = referencedName(node);
  if (!name) return false;
  const symbol = resolved(checker, checker.getSymbolAtLocation(name));
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Type) || REDEFINED.has(name.getText())) return true;
  const given = (node as TS.NodeWithTypeArguments).typeArguments?.length ?? 0;
  return typeParametersOf(symbol).some((parameter, index) => index >= given && !parameter.default);
}
