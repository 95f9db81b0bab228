// The ways in which a module exports a symbol: by name, inside a namespace, or through a type alias.
import { getOrAdd } from "../../../base/maps.js";
import { isIdentifierName } from "../../../typescript/names.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { isModule, resolved, typeParametersOf } from "../symbols.js";

/** `OpenAI.Chat.Completions` is the import `OpenAI`, and then the members `Chat` and `Completions`. */
export interface ExportPath {
  /** An exported name, `default` or `*`. */
  readonly imported: string;
  /** The declaration of what is imported. */
  readonly head: TS.Node;
  readonly members: readonly string[];
  /** It leads to `type Options = RequestOptions`, and not to `RequestOptions` itself. */
  readonly isAlias: boolean;
}

/** By a symbol's first declaration, which is the same in every program that holds its file. */
type Table = Map<TS.Node, ExportPath[]>;

/** The `Name` of the type `Name<Args>` or `import("./a.js").Name<Args>`. */
export function referencedName(node: TS.Node): TS.EntityName | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

/** For `type A<T> = B<T>`, gives `B`: then `A` serves wherever `B` does. */
function aliasedType(checker: Checker, symbol: TS.Symbol): TS.Symbol | undefined {
  const node = symbol.declarations?.find(ts.isTypeAliasDeclaration)?.type as TS.NodeWithTypeArguments | undefined;
  const name = node && referencedName(node);
  const other = name && resolved(checker, checker.getSymbolAtLocation(name));
  if (!other) return undefined;
  const [ours, theirs] = [typeParametersOf(symbol), typeParametersOf(other)];
  const isPassedOn = (parameter: TS.TypeParameterDeclaration, index: number): boolean =>
    node.typeArguments?.[index]?.getText() === parameter.name.text &&
    parameter.default?.getText() === theirs[index]!.default?.getText() &&
    parameter.constraint?.getText() === theirs[index]!.constraint?.getText();
  return ours.length === theirs.length && ours.every(isPassedOn) ? other : undefined;
}

function buildTable(checker: Checker, module: TS.Symbol): Table {
  const table: Table = new Map();
  const add = (symbol: TS.Symbol | undefined, path: ExportPath): void => {
    const key = symbol?.declarations?.[0];
    if (key) table.set(key, [...(table.get(key) ?? []), path]);
  };
  // The loop also reaches the namespaces that it adds, so each is found by its shortest path.
  const namespaces = new Map<TS.Symbol, ExportPath | undefined>([[module, undefined]]);
  for (const [namespace, outer] of namespaces) {
    const isDefault = ({ name }: TS.Symbol): number => Number(name === "default");
    for (const exported of checker.getExportsOfModule(namespace).toSorted((a, b) => isDefault(a) - isDefault(b))) {
      const { name, flags } = exported;
      const symbol = resolved(checker, exported);
      const head = symbol?.declarations?.[0];
      const isStatic = flags & ts.SymbolFlags.ClassMember && !(flags & (ts.SymbolFlags.Alias | ts.SymbolFlags.Type));
      if (!head || !isIdentifierName(name) || isStatic) continue;
      const path = outer
        ? { ...outer, members: [...outer.members, name] }
        : { imported: name, head, members: [], isAlias: false };
      add(symbol, path);
      add(aliasedType(checker, symbol), { ...path, isAlias: true });
      if (symbol.flags & ts.SymbolFlags.Module && !namespaces.has(symbol)) namespaces.set(symbol, path);
    }
  }
  // The module itself, and what it stands for after `export = Client`.
  for (const whole of [module, resolved(checker, checker.resolveExternalModuleSymbol(module))]) {
    const head = whole?.declarations?.[0];
    if (!head || (whole !== module && table.has(head))) continue;
    add(whole, { imported: isModule(whole) ? "*" : "default", head, members: [], isAlias: false });
  }
  return table;
}

const tablesByChecker = new WeakMap<Checker, Map<TS.Symbol, Table>>();

/** Words that may name an export, but mean something else where a type begins. */
const TYPE_KEYWORDS = new Set(
  "any asserts bigint boolean infer keyof never number object readonly string symbol undefined unique unknown".split(
    " ",
  ),
);

export const isTypeKeyword = (name: string): boolean => TYPE_KEYWORDS.has(name);

export const lastNameOf = ({ imported, members }: ExportPath): string => members.at(-1) ?? imported;

/** Most modules export a symbol under its own name. Finding that needs no table, whose making parses every re-exported file. */
function pathByOwnName(checker: Checker, module: TS.Symbol, { name, declarations }: TS.Symbol): ExportPath | undefined {
  const exported = checker.tryGetMemberInModuleExports(name, module);
  if (!exported || exported.flags & ts.SymbolFlags.ClassMember) return undefined;
  const head = resolved(checker, exported)?.declarations?.[0];
  const isPlain = isIdentifierName(name) && name !== "default" && !isTypeKeyword(name);
  return head && head === declarations?.[0] && isPlain
    ? { imported: name, head, members: [], isAlias: false }
    : undefined;
}

/** The best is one that can be written as it is, then a short one, then one under the symbol's own name. */
export function bestExportPath(
  checker: Checker,
  module: TS.Symbol,
  symbol: TS.Symbol,
  accepts: (path: ExportPath) => boolean = () => true,
): ExportPath | undefined {
  const plain = pathByOwnName(checker, module, symbol);
  if (plain && accepts(plain)) return plain;
  const tables = getOrAdd(tablesByChecker, checker, () => new Map());
  const table = getOrAdd(tables, module, () => buildTable(checker, module));
  const cost = (path: ExportPath): number =>
    (isTypeKeyword(path.imported) ? 8 : 0) +
    path.members.length * 4 +
    (path.imported === "default" ? 2 : 0) +
    (lastNameOf(path) === symbol.name ? 0 : 1);
  const paths = symbol.declarations?.map((it) => table.get(it)).find(Boolean) ?? [];
  return paths.toSorted((a, b) => cost(a) - cost(b)).find(accepts);
}
