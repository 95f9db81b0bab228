// The types of a property: as declared, as read and as written to.
import { bracketed } from "../../../typescript/type-text.js";
import type { Property } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { docOfMember } from "../docs.js";
import type { Checker } from "../internals.js";
import { copyNode } from "../print/copy-type.js";
import { hasExactOptionals, printDeclaredType, setterOf, writtenTypeOfMember } from "../print/declared-type.js";
import { printWhole, type Printer } from "../print/printer.js";
import { typeOfWritten } from "../print/substitution.js";
import { hasUndefined, isOptional, isReadonly, partsOf } from "../symbols.js";

function bindingOf(checker: Checker, owner: TS.Type, type: TS.Type): Property["bind"] {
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

/** `through` gives `Target["name"]`. */
export function readProperty(
  printer: Printer,
  owner: TS.Type,
  member: TS.Symbol,
  through: () => string | undefined,
): Property {
  const { checker } = printer;
  const optional = isOptional(member);
  const actual = checker.getTypeOfSymbol(member);
  const required = (): string | undefined => {
    const text = through();
    return text && optional ? `Exclude<${text}, undefined>` : text;
  };
  const type = printWhole(printer, (it) => printDeclaredType(it, member), required);
  const lacksUndefined =
    optional && hasUndefined(actual) && !/(?:^|\|\s*)undefined\s*(?:$|\|)/.test(type.replace(/[<({[].*[>)}\]]/s, ""));
  const readType = lacksUndefined ? `${bracketed(type, "", "|")} | undefined` : type;

  const setter = writtenTypeOfMember(printer, member, setterOf(member)?.type);
  const divergent = setter !== undefined && typeOfWritten(checker, setter) !== actual;
  const plain = hasExactOptionals(printer) ? type : readType;
  const writeType = divergent ? printWhole(printer, (it) => copyNode(it, setter.node, setter.substitution)) : plain;
  // What a module exports can't be assigned from outside it.
  const isFixed = isReadonly(member) || owner.symbol?.name.startsWith('"');
  const bind = bindingOf(checker, owner, actual);
  const doc = docOfMember(checker, member);
  return { type, readType, writeType: isFixed ? undefined : writeType, optional, divergent, bind, doc };
}
