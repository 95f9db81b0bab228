// The parts of the compiler that its public types leave out. Nothing else in reflect/ reaches past those types, so this
// is the file to check when ts-morph moves to a new compiler.
import { ts, type TS } from "./compiler.js";

/** Maps type parameters to types. */
export interface Mapper {
  readonly kind: number;
}

export interface Checker extends TS.TypeChecker {
  getUnionType(types: readonly TS.Type[]): TS.Type;
  getParameterType(signature: TS.Signature, index: number): TS.Type;
  isContextSensitive(node: TS.Node): boolean;
  resolveExternalModuleSymbol(module: TS.Symbol): TS.Symbol;
  isPropertyAccessible(at: TS.Node, isSuper: boolean, isWrite: boolean, owner: TS.Type, member: TS.Symbol): boolean;
  createSymbol(flags: TS.SymbolFlags, name: string): TS.Symbol & { links: { type?: TS.Type } };
  createSignature(
    declaration: undefined,
    typeParameters: readonly TS.TypeParameter[] | undefined,
    thisParameter: undefined,
    parameters: readonly TS.Symbol[],
    result: TS.Type | undefined,
    predicate: undefined,
    fewestArguments: number,
    flags: number,
  ): TS.Signature;
  createAnonymousType(
    symbol: undefined,
    members: Map<string, never>,
    calls: readonly TS.Signature[],
    constructs: readonly [],
    indexes: readonly [],
  ): TS.Type;
}

interface Hidden {
  readonly TypeMapKind: { readonly Array: number };
  readonly CheckFlags: { readonly Readonly: number; readonly Mapped: number };
  readonly SignatureFlags: {
    readonly HasRestParameter: number;
    readonly HasLiteralTypes: number;
    readonly IsUntypedSignatureInJSFile: number;
  };
  readonly parseNodeFactory: TS.NodeFactory & { createSyntheticExpression(type: TS.Type): TS.Expression };
  /** By the name that `lib` takes. */
  readonly libMap: ReadonlyMap<string, string>;
  readonly objectAllocator: { getSymbolConstructor(): new (flags: TS.SymbolFlags, name: string) => TS.Symbol };
  createTypeChecker(program: TS.Program): Checker;
  bindSourceFile(file: TS.SourceFile, options: TS.CompilerOptions): void;
  parseIsolatedJSDocComment(comment: string): { readonly jsDoc: TS.JSDoc } | undefined;
  getCheckFlags(symbol: TS.Symbol): number;
  getDeclarationModifierFlagsFromSymbol(symbol: TS.Symbol): TS.ModifierFlags;
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    caseSensitive: boolean,
    cwd: string,
    depth: number | undefined,
    list: (folder: string) => { files: readonly string[]; directories: readonly string[] },
    realPath: (path: string) => string,
  ): string[];
}

export const hidden = ts as unknown as Hidden;

interface SignatureFields {
  readonly target?: TS.Signature;
  readonly mapper?: Mapper;
  readonly flags: number;
  readonly minArgumentCount: number;
}

interface TypeFields {
  readonly intrinsicName?: string;
  /** For a union, the form in which it was written, such as `keyof T` or `Colour | undefined`. */
  readonly origin?: TS.Type;
  readonly mapper?: Mapper;
  readonly isThisType?: boolean;
  /** Of a type parameter, as declared, once `getConstraint` has been called. */
  readonly constraint?: TS.Type;
  /** Of a mapped type. */
  readonly declaration?: TS.MappedTypeNode;
  readonly modifiersType?: TS.Type;
  /** Of a mapped type, its keys, once its members have been asked for. */
  readonly constraintType?: TS.Type;
}

interface SymbolFields {
  readonly parent?: TS.Symbol;
  readonly links?: { readonly mapper?: Mapper; readonly nameType?: TS.Type; readonly originatingImport?: TS.Node };
}

interface NodeFields {
  readonly symbol?: TS.Symbol;
  readonly locals?: ReadonlyMap<string, TS.Symbol>;
  readonly parseDiagnostics?: readonly TS.Diagnostic[];
  readonly imports?: readonly TS.StringLiteralLike[];
  /** The names in a script's `declare module "x"`. */
  readonly ambientModuleNames?: readonly string[];
  /** The names in a module's `declare module "x"`, and each `global` of `declare global`. */
  readonly moduleAugmentations?: readonly TS.ModuleName[];
  readonly redirectInfo?: { readonly redirectTarget: TS.SourceFile };
  // A program sets these on each of its files.
  readonly path?: string;
  readonly resolvedPath?: string;
  readonly originalFileName?: string;
  readonly packageJsonScope?: unknown;
  readonly packageJsonLocations?: unknown;
}

export const ofSignature = (signature: TS.Signature): SignatureFields => signature as unknown as SignatureFields;
export const ofType = (type: TS.Type): TypeFields => type as TypeFields;
export const ofSymbol = (symbol: TS.Symbol): SymbolFields => symbol as SymbolFields;
export const ofNode = (node: TS.Node): NodeFields => node as NodeFields;

export const mapperOf = (sources: readonly TS.Type[], targets: readonly TS.Type[]): Mapper =>
  ({ kind: hidden.TypeMapKind.Array, sources, targets }) as Mapper;

/** Sets a file's `imports`, `ambientModuleNames` and `moduleAugmentations`. Only a program does so, as it takes a file in. */
export function collectImports(file: TS.SourceFile, options: TS.CompilerOptions): void {
  const host: TS.CompilerHost = {
    getSourceFile: () => file,
    resolveModuleNameLiterals: (names) => names.map(() => ({ resolvedModule: undefined })),
    fileExists: () => false,
    readFile: () => undefined,
    writeFile: () => {},
    getDefaultLibFileName: () => "",
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
  };
  ts.createProgram([file.fileName], { ...options, noResolve: true, noLib: true, types: [] }, host);
}

/**
 * Makes a checker, and shows `onGlobals` its table of globals before it is filled. That table is the `exports` of the
 * symbol for `globalThis`, which is one of the first symbols that the checker makes.
 */
export function createChecker(program: TS.Program, onGlobals: (globals: Map<string, unknown>) => void): Checker {
  const allocator = hidden.objectAllocator;
  const { getSymbolConstructor } = allocator;
  const RealSymbol = getSymbolConstructor();
  let globals: Map<string, unknown> | undefined;
  function WatchedSymbol(flags: TS.SymbolFlags, name: string): TS.Symbol {
    const symbol = new RealSymbol(flags, name);
    if (globals || name !== "globalThis") return symbol;
    return Object.defineProperty(symbol, "exports", {
      get: () => globals,
      set: (table) => onGlobals((globals = table)),
    });
  }
  // The checker asks for the constructor once, as its first step.
  allocator.getSymbolConstructor = () => {
    allocator.getSymbolConstructor = getSymbolConstructor;
    return WatchedSymbol as unknown as typeof RealSymbol;
  };
  return hidden.createTypeChecker(program);
}

/** The checker offers no way to instantiate a type, but it does so for the result of an instantiated signature. */
export function instantiate(checker: Checker, type: TS.Type, mapper: Mapper | undefined): TS.Type {
  if (!mapper) return type;
  const giving = (result: TS.Type | undefined): TS.Signature =>
    checker.createSignature(undefined, undefined, undefined, [], result, undefined, 0, 0);
  return checker.getReturnTypeOfSignature(Object.assign(giving(undefined), { target: giving(type), mapper }));
}

/** A new type parameter with the same name and constraint, which no mapper knows. */
export function cloneTypeParameter(checker: Checker, { symbol: { name, declarations } }: TS.Type): TS.Type {
  return checker.getDeclaredTypeOfSymbol(
    Object.assign(checker.createSymbol(ts.SymbolFlags.TypeParameter, name), { declarations }),
  );
}

/** The `X` of `T extends X`. `getConstraint` follows `X` to its own bound, but it also fills in the hidden field. */
export function declaredConstraint(checker: Checker, parameter: TS.TypeParameter): TS.Type {
  parameter.getConstraint();
  const declaration = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
  const isDeclared = declaration && ts.getEffectiveConstraintOfTypeParameter(declaration);
  return (isDeclared && ofType(parameter).constraint) || checker.getUnknownType();
}

/** The `any` that stands for something that the compiler could not resolve. */
export function isErrorType(type: TS.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && /^(?:error|unresolved)$/.test(ofType(type).intrinsicName ?? "");
}

/** The same expression at the same place, of which the checker knows nothing yet. */
function freshCopy(node: TS.Expression): TS.Expression {
  const { fileName, languageVersion } = node.getSourceFile();
  const text = `${"(".padStart(node.getStart())}${node.getText()})`;
  const file = ts.createSourceFile(fileName, text, languageVersion, true);
  hidden.bindSourceFile(file, { target: languageVersion });
  const { expression } = (file.statements[0] as TS.ExpressionStatement).expression as TS.ParenthesizedExpression;
  return Object.assign(expression, { parent: node.parent });
}

/**
 * Resolves a call that stands in no file, of a function with these type parameters and parameters. Gives what it infers
 * for the type parameters, or undefined where it refuses the arguments.
 */
export function tryCall(
  checker: Checker,
  at: TS.Node,
  typeParameters: readonly TS.TypeParameter[],
  pairs: readonly (readonly [parameter: TS.Type, argument: TS.Expression | TS.Type])[],
): readonly TS.Type[] | undefined {
  const factory = hidden.parseNodeFactory;
  const placed = <Node extends TS.Node>(node: Node, parent: TS.Node): Node =>
    Object.assign(node, { parent, pos: at.pos, end: at.end });
  const signatureOf = (generic: readonly TS.TypeParameter[], types: readonly TS.Type[]): TS.Signature => {
    // An `any` is assignable to this last `string` but is no subtype of it, so the fallback, which takes
    // everything, can't win in the compiler's first pass over the overloads.
    const parameters = [...types, checker.getStringType()].map((type, index) => {
      const symbol = checker.createSymbol(ts.SymbolFlags.FunctionScopedVariable, `p${index}`);
      symbol.links.type = type;
      return symbol;
    });
    const own = generic.length > 0 ? generic : undefined;
    const result = checker.getVoidType();
    return checker.createSignature(undefined, own, undefined, parameters, result, undefined, parameters.length, 0);
  };
  const wanted = signatureOf(
    typeParameters,
    pairs.map(([parameter]) => parameter),
  );
  const fallback = signatureOf(
    [],
    pairs.map(() => checker.getAnyType()),
  );
  // Signatures that have no declaration are tried last to first.
  const callee = checker.createAnonymousType(undefined, new Map<string, never>(), [fallback, wanted], [], []);

  const call = placed(factory.createCallExpression(factory.createNull(), undefined, []), at);
  const given = [...pairs.map(([, argument]) => argument), checker.getAnyType()];
  const synthetic = (type: TS.Type): TS.Expression => placed(factory.createSyntheticExpression(type), call);
  // The first call that sees `(x) => x.id` fixes the type of `x` for good, so each gets a copy.
  const written = (node: TS.Expression): TS.Expression => (checker.isContextSensitive(node) ? freshCopy(node) : node);
  const args = factory.createNodeArray(given.map((it) => ("kind" in it ? written(it) : synthetic(it))));
  Object.assign(call, { expression: synthetic(callee), arguments: args });

  const resolved = checker.getResolvedSignature(call, []);
  if (!resolved || (resolved !== wanted && ofSignature(resolved).target !== wanted)) return undefined;
  return typeParameters.map((parameter) => instantiate(checker, parameter, ofSignature(resolved).mapper));
}
