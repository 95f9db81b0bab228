// Chooses what to wrap in a published package: its largest classes, and the module itself.
import ts from "typescript";

const CLASSES_PER_PACKAGE = 4;

/** Larger ones take the formatter minutes, and show nothing new. */
const MAX_MEMBERS = 600;

const resolved = (checker, symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** The members that a wrapper promises to match. docs/forwarding.md lists the others under its limits. */
function comparableMembers(checker, type) {
  const isComparable = (member) => {
    const declarations = member.declarations ?? [];
    const isHidden = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    const narrowsThis = (node) => node.type?.parameterName?.kind === ts.SyntaxKind.ThisType;
    const isOptionalMethod = member.flags & ts.SymbolFlags.Optional && member.flags & ts.SymbolFlags.Method;
    const needsThis = checker
      .getTypeOfSymbol(member)
      .getCallSignatures()
      .some(({ thisParameter }) => thisParameter);
    const isSymbolOrPrivate = /^__[@#]/.test(member.escapedName);
    const symbol = resolved(checker, member);
    const isFunctionWithMembers = symbol.flags & ts.SymbolFlags.Function && symbol.exports?.size > 0;
    const isLimit = isOptionalMethod || isFunctionWithMembers || needsThis || declarations.some(narrowsThis);
    // `*` skips these on purpose: the wrapper has its own `prototype` and `constructor`, and a `const enum` has no value.
    const isSkipped =
      symbol.flags & (ts.SymbolFlags.Prototype | ts.SymbolFlags.ConstEnum) || member.name === "constructor";
    return !isSymbolOrPrivate && !declarations.some(isHidden) && !isLimit && !isSkipped;
  };
  return checker
    .getPropertiesOfType(type)
    .filter(isComparable)
    .map(({ name }) => name);
}

/** A generic class gets a generic wrapper. One whose type parameters have constraints, and no defaults, is passed over. */
function classTarget(checker, exported) {
  const symbol = resolved(checker, exported);
  if (!(symbol.flags & ts.SymbolFlags.Class) || exported.name === "default") return [];
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const required = (type.typeParameters ?? []).filter((parameter) => !parameter.getDefault());
  if (required.some((parameter) => parameter.getConstraint())) return [];
  const typeParameters = required.map((_, index) => `T${index + 1}`);
  return [
    { name: exported.name, type: `lib.${exported.name}`, typeParameters, members: comparableMembers(checker, type) },
  ];
}

/** `entry` is a file that holds `import * as lib from "…"`. */
export function targetsOf(entry, options) {
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const [{ moduleSpecifier, importClause }] = program.getSourceFile(entry).statements;
  const classes = checker
    .getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier))
    .flatMap((exported) => classTarget(checker, exported));
  const namespace = checker.getTypeAtLocation(importClause.namedBindings.name);
  const whole = {
    name: "module",
    type: "typeof lib",
    typeParameters: [],
    members: comparableMembers(checker, namespace),
  };

  const fits = ({ members }) => members.length > 0 && members.length <= MAX_MEMBERS;
  const largest = classes
    .filter(fits)
    .sort((a, b) => b.members.length - a.members.length || (a.name < b.name ? -1 : 1));
  return [...largest.slice(0, CLASSES_PER_PACKAGE), ...[whole].filter(fits)];
}
