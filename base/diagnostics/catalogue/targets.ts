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
};
