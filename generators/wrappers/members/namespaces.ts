// Declares a nested object, such as `chat`, with all that the directives in one place have put into it.
import { globalName } from "../../../base/import-tags.js";
import { freeName, isIdentifierName } from "../../../typescript/names.js";
import { concat, textOf, type Code, type Part } from "../../code.js";
import type { NestedMember } from "../directive.js";
import {
  docLine,
  holdsFunctions,
  holdsSignatures,
  printedModifiers,
  printBlock,
  type Declared,
} from "../print/declaration.js";

interface Printer {
  readonly member: (member: NestedMember) => Part;
  readonly namespace: (namespace: NestedMember["namespaces"][number], inside: Code) => Part[];
}

/** The braces of the namespace at `depth`. One below it stands where its first member would. */
function printLevel(members: readonly NestedMember[], depth: number, printer: Printer): Code {
  const keyBelow = (member: NestedMember): string | undefined => member.namespaces[depth + 1]?.key;
  const printed = new Set<string>();
  const lines = members.flatMap((member) => {
    const key = keyBelow(member);
    if (key === undefined) return printer.member(member);
    if (printed.has(key)) return [];
    printed.add(key);
    const below = members.filter((it) => keyBelow(it) === key);
    return concat(printer.namespace(member.namespaces[depth + 1]!, printLevel(below, depth + 1, printer)));
  });
  return concat(["{\n", concat(lines, "\n"), "\n}"]);
}

/** All of `members` have the same outermost namespace. */
export function printNamespace(members: readonly NestedMember[], declared: Omit<Declared, "key">): Code {
  const { place } = declared;
  const { key, doc } = members[0]!.namespaces[0]!;
  const type = printLevel(members, 0, {
    member: (member) => member.type,
    namespace: (namespace, inside) => [docLine(namespace.doc), `readonly ${namespace.key}: `, inside, ";"],
  });
  const keyword = holdsFunctions(place) ? `${place.ambient && place.topLevel ? "declare " : ""}const` : "readonly";
  const opening = concat([docLine(doc), [...printedModifiers(declared), keyword, key].join(" "), ": ", type]);
  if (holdsSignatures(place)) return concat([opening, ";"]);

  const value = printLevel(members, 0, {
    member: ({ entry }) => entry,
    namespace: (namespace, inside) => [`${namespace.key}: `, inside, ","],
  });
  const aliases = [...new Set(members.flatMap(({ alias }) => alias ?? []))];
  if (place.kind !== "object") {
    const aliased = [`((${aliases.join(", ")}) => (`, value, `))(${aliases.map(() => "this").join(", ")})`];
    return concat([opening, " = ", ...(aliases.length > 0 ? aliased : [value]), ";"]);
  }

  // An entry of an object literal can't use `this`. A getter can, and at its first call it replaces itself by its result.
  const locals = concat(members.flatMap(({ local }) => (local ? [local, "\n"] : [])));
  const text = textOf(concat([locals, value]));
  const result = freeName("nested", (name) => text.includes(name));
  const name = isIdentifierName(key) ? JSON.stringify(key) : key;
  const statements = concat([
    ...aliases.map((alias) => `const ${alias} = this;\n`),
    locals,
    `const ${result} = `,
    value,
    `;\n${globalName("Object")}.defineProperty(this, ${name}, { value: ${result} });\nreturn ${result};`,
  ]);
  return concat([docLine(doc), `get ${key}(): `, type, printBlock(place, statements)]);
}
