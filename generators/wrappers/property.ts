// Writes the getter and the setter that stand for one property of the target.
import type { Place } from "../../typescript/places.js";
import type { Property } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { concat, type Code } from "../code.js";
import { holdsSignatures } from "./checks.js";
import type { Forward } from "./directive.js";
import { accessOf, headOf, isPath, keyOf } from "./keys.js";
import { namesInExpressions } from "./variables.js";

function reading(owner: string, member: string, bind: Property["bind"], local: (name: string) => string): string {
  if (bind === "never") return `return ${accessOf(owner, member)};`;
  const target = isPath(owner) ? owner : local("target");
  const setup = target === owner ? "" : `const ${target} = ${owner};\n`;
  if (bind === "always") return `${setup}return ${accessOf(target, member)}.bind(${target});`;
  const value = local("value");
  return `${setup}const ${value} = ${accessOf(target, member)};\nreturn ${value} && ${value}.bind(${target});`;
}

export function writeProperty(forward: Forward, place: Place, name: string, member: string, property: Property): Code {
  const { type, readType, writeType, optional, divergent, bind } = property;
  const code = (text: string): Code =>
    concat([{ text: (property.doc && `${property.doc}\n`) + text, origin: forward.span }]);
  if (place.kind === "interface" && !divergent) {
    return code(`${writeType === undefined ? "readonly " : ""}${keyOf(name)}${optional ? "?" : ""}: ${type};`);
  }

  const owner = forward.target.text;
  const taken = namesInExpressions([owner]);
  const local = (wanted: string): string => freeName(wanted, (it) => taken.has(it));
  const isBare = holdsSignatures(place);
  const block = (statements: string): string =>
    isBare ? ";" : ` {\n${statements}\n}${place.kind === "object" ? "," : ""}`;
  const getter = `${headOf(forward, place, name, "get")}(): ${readType}${block(reading(owner, member, bind, local))}`;
  if (writeType === undefined) return code(getter);
  const value = local("value");
  const assignment = `${accessOf(owner, member)} = ${value};`;
  const setter = `${headOf(forward, place, name, "set")}(${value}: ${writeType})${block(assignment)}`;
  return code(`${getter}${isBare ? "\n" : "\n\n"}${setter}`);
}
