import { entry } from "./entry.js";

export const targets = {
  "broken-target": entry(
    "A file that declares the target has a syntax error or a merge conflict. The compiler would skip over it and see only some of the members, so the last good output stays.",
    (place: string, reason: string) => ({
      message: `The target's file doesn't parse, at ${place}: ${reason}`,
      fix: "Mend that file first.",
    }),
  ),
  "incomplete-target": entry(
    "The target extends a type, or re-exports a module, that the compiler can't find. The members that come from there would silently be missing, so the last good output stays.",
    (code: string, place: string) => ({
      message: `\`${code}\`, at ${place}, can't be resolved, so some of the target's members are unknown.`,
      fix: "Mend the import, or install or build the package and its types.",
    }),
  ),
  "nullable-namespace": entry(
    "A member path goes through a property that may be `null` or `undefined`.",
    (path: string) => ({
      message: `\`${path}\` may be null or undefined, so a path can't go through it.`,
      fix: `Forward it as a property. Where it is set before any call, give it a \`@forward\` of its own, to \`(${path}!)\`.`,
    }),
  ),
  "except-inside-data": entry(
    "A path after `except` leads into a property that is forwarded whole, so the member would still be there.",
    (path: string, property: string) => ({
      message: `\`${path}\` can't be left out, since \`${property}\` is forwarded whole.`,
      fix: `Leave out \`${property}\`, or select its members with \`${property}.*\` or \`**\`.`,
    }),
  ),
  "too-many-members": entry(
    "`**` goes into every object with methods. Where these objects hold each other, the paths multiply.",
    (limit: number) => ({
      message: `This directive selects more than ${limit.toLocaleString("en")} members.`,
      fix: "Name the namespaces that you need, as in `{ a.**, b.* }`, or leave some out with `except`.",
    }),
  ),
  "not-on-super": entry(
    "`super` reaches the methods and accessors of the base class. A field is on the instance, and an abstract member has no code.",
    (name: string) => ({
      message: `\`super\` can't reach \`${name}\`, which is a field or is abstract.`,
      fix: "Leave it out, or forward it to `this` under another name.",
    }),
  ),
  "ambiguous-argument": entry(
    "An argument that is bound by name uses that same name, and a variable of that name is in scope. It could mean the variable or the caller's argument, and a wrong guess would let the caller choose a value that you meant to bind.",
    (name: string) => ({
      message: `\`${name}\` could be the wrapper's parameter, or the variable of that name.`,
      fix: `Rename the variable. For a global, bind by position with marks, or write \`globalThis.${name}\` if you mean it.`,
    }),
  ),
  "ambiguous-places": entry(
    "An argument that is bound by name stands at different places in two overloads, and some number of arguments fits both. The wrapper could put the bound value in the wrong place, and the caller's in its place.",
    (name: string, count: number) => ({
      message: `The overloads of \`${name}\` have the named arguments at different places, and two of them take ${count} ${count === 1 ? "argument" : "arguments"}.`,
      fix: "Keep only some overloads with `where`, or write the wrapper's list.",
    }),
  ),
  "primitive-members": entry(
    "The argument of `members` is a string, a number or another primitive, or a union that holds one.",
    (subject: string) => ({
      message: `\`${subject}\` is a primitive, and has no members of its own.`,
      fix: `For the literals of a union, write \`values(${subject})\`.`,
    }),
  ),
  "not-literals": entry(
    "The argument of `values` must be an enum, or a union of string, number and boolean literals.",
    (subject: string, part: string) => ({
      message: `\`${subject}\` holds \`${part}\`, which is not a string, number or boolean literal.`,
      fix: "Leave that part out with `Exclude` or `NonNullable`. For the members of an object, use `members`.",
    }),
  ),
  "type-only-target": entry(
    "A target is exported with `export type`, so there is nothing to call when the code runs.",
    (name: string, file: string) => ({
      message: `${file} passes \`${name}\` on only as a type, so a wrapper can't call it.`,
      fix: "Import it from the module that declares it, or remove that `type`.",
    }),
  ),
};
