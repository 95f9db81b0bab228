// The types of a property: as declared, as read and as written to.
import { globalName } from "../../../base/import-tags.js";
import { orUndefined } from "../../../typescript/type-text.js";
import type { Property } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { docOfMember } from "../docs.js";
import type { Checker } from "../internals.js";
import { copyNode } from "../print/copy-type.js";
import { hasExactOptionals, printDeclaredType, setterOf, writtenTypeOfMember } from "../print/declared-type.js";
import { annotationOf } from "../print/jsdoc.js";
import { withPrinter } from "../print/printer.js";
import { typeOfWritten } from "../print/substitution.js";
import { hasUndefined, isModule, isOptional, isReadonly, partsOf } from "../symbols.js";
import { isSuper, type Callee, type Owner } from "./callees.js";
import { printIn, type QueryContext } from "./context.js";
import { typeOfCallee } from "./through-target.js";

/** A getter hands out a function bound to its owner, unless binding would lose the function's own members. */
function whenToBind(checker: Checker, owner: TS.Type, type: TS.Type): Property["bind"] {
  const held = checker.getNonNullableType(type);
  const calls = held.getCallSignatures();
  const isPlain = checker.getPropertiesOfType(held).length + held.getConstructSignatures().length === 0;
  const takesOwner = ({ thisParameter }: TS.Signature): boolean =>
    !thisParameter || checker.isTypeAssignableTo(owner, checker.getTypeOfSymbol(thisParameter));
  // A type parameter may stand for a function with members of its own.
  const isKnown = partsOf(held).every(({ flags }) => !(flags & ts.TypeFlags.Instantiable));
  if (calls.length === 0 || !isPlain || !isKnown || !calls.every(takesOwner)) return "never";
  return held === type ? "always" : "if-set";
}

/** A private or protected setter serves only where the directive stands inside its class. */
function isWritable({ checker }: QueryContext, owner: Owner, member: TS.Symbol): boolean {
  // What a module exports can't be assigned from outside it.
  if (isReadonly(member) || (owner.type.symbol && isModule(owner.type.symbol))) return false;
  const setter = member.declarations?.find(ts.isSetAccessor);
  if (!setter || !(ts.getCombinedModifierFlags(setter) & ts.ModifierFlags.NonPublicAccessibilityModifier)) return true;
  return checker.isPropertyAccessible(owner.node, isSuper(owner), true, owner.type, member);
}

export function readProperty(query: QueryContext, callee: Callee, member: TS.Symbol): Property {
  const { checker } = query;
  const owner = callee.owner!;
  const optional = isOptional(member);
  const actual = checker.getTypeOfSymbol(member);
  return withPrinter(query, callee.writtenTypes, (printer) => {
    const defined = (text: string): string => (optional ? `${globalName("Exclude")}<${text}, undefined>` : text);
    let inTarget: string | undefined;
    const throughTarget = (): string | undefined => (inTarget = typeOfCallee(printer, callee)) && defined(inTarget);
    const type = printIn(query, printer, (it) => printDeclaredType(it, member), throughTarget);
    // For a generic type, the compiler can't tell that `Exclude<Store<T>["last"], undefined> | undefined` is `Store<T>["last"]`.
    const whole = inTarget && type === defined(inTarget) ? inTarget : undefined;
    const readType = whole ?? (optional && hasUndefined(actual) ? orUndefined(type) : type);

    const isFixed = !isWritable(query, owner, member);
    const setter = isFixed ? undefined : writtenTypeOfMember(printer, member, annotationOf(setterOf(member)));
    const divergent = setter !== undefined && typeOfWritten(checker, setter) !== actual;
    const plain = hasExactOptionals(printer) ? type : readType;
    const writeType = divergent
      ? printIn(query, printer, (it) => copyNode(it, setter.node, setter.substitution))
      : plain;
    const bind = isSuper(owner) ? "never" : whenToBind(checker, owner.type, actual);
    const doc = docOfMember(checker, member);
    return {
      type,
      readType,
      writeType: isFixed ? undefined : writeType,
      optional,
      divergent,
      bind,
      doc,
      isInexact: printer.record.isInexact,
    };
  });
}
