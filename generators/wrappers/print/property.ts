// Writes the getter and the setter that stand for one property of the target.
import type { Property } from "../../../reflect/protocol/targets.js";
import { freeName } from "../../../typescript/names.js";
import { namesIn } from "../../../typescript/snippets.js";
import { codeTokens } from "../../../typescript/tokens.js";
import { concat, type Code } from "../../code.js";
import { docLine, holdsSignatures, openingOf, printBlock } from "./declaration.js";
import type { WrapperTarget } from "../wrapper.js";

/** `this.inner` may be evaluated twice, and `this.inner()` may not. */
const isPlainPath = (expression: string): boolean =>
  codeTokens(expression).every(({ kind, text }) => kind === "word" || text === ".");

export function writeProperty(declared: WrapperTarget, property: Property): Code {
  const { place, key, owner, access } = declared;
  const { type, readType, writeType, optional, divergent, bind } = property;
  const doc = docLine(property.doc);
  if (place.kind === "interface" && !divergent) {
    return concat([`${doc}${writeType === undefined ? "readonly " : ""}${key}${optional ? "?" : ""}: ${type};`]);
  }

  const local = (wanted: string): string =>
    freeName(wanted, (name) => namesIn(owner, "expressions")?.free.has(name) === true);
  const value = local("value");
  const target = bind === "never" || isPlainPath(owner) ? owner : local("target");
  const receiver = target === "super" ? "this" : target;
  const setup = target === owner ? "" : `const ${target} = ${owner};\n`;
  const reading = {
    never: `return ${target}${access};`,
    always: `return ${target}${access}.bind(${receiver});`,
    "if-set": `const ${value} = ${target}${access};\nreturn ${value} && ${value}.bind(${receiver});`,
  }[bind];
  const getter = [doc, `${openingOf(declared, "get")}(): ${readType}`, printBlock(place, setup + reading)];
  if (writeType === undefined) return concat(getter);
  const assignment = printBlock(place, `${owner}${access} = ${value}${property.isInexact ? " as never" : ""};`);
  const setter = [
    property.isInternal ? "/** @internal */\n" : "",
    `${openingOf(declared, "set")}(${value}: ${writeType})`,
    assignment,
  ];
  return concat([...getter, holdsSignatures(place) ? "\n" : "\n\n", ...setter]);
}
