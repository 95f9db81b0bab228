// `@forward name to TARGET` and `@forward name(LIST) to TARGET`: one wrapper, whose TARGET is the function itself.
import { problem, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { What } from "../../spec/heads/syntax.js";
import { calleeOf } from "./callee.js";
import type { Forward, Site, Wrappers } from "./directive.js";
import { objectionToName, outerNamesOf } from "./names.js";
import { memberKey } from "./print/declaration.js";
import { printWrapper } from "./print/function.js";
import { askTarget, itemsOf } from "./questions.js";
import { buildFunction, objectionToContent } from "./build.js";
import type { Objection, Wrapper } from "./wrapper.js";
import { writtenWrapper } from "./written.js";

function derivedWrapper(bare: Wrapper, name: string, site: Site): Wrapper | Objection {
  const { members, self, overriding } = askTarget(bare.forward, site);
  const member = members[0]!;
  if (member.kind !== "function") return objectionToContent(member, bare.forward, site.place)!;
  const modifiers = overriding.includes(name) ? new Map(bare.modifiers).set("override", true) : bare.modifiers;
  return {
    ...bare,
    modifiers,
    optional: member.optional,
    overloads: member.overloads,
    self: { value: "this", type: self },
  };
}

export function writeSingle(forward: Forward, what: Exclude<What, { kind: "members" }>, site: Site): Wrappers {
  const { target, modifiers, list } = forward;
  const { text: name, isQuoted, span } = what.name;
  const declared = { place: site.place, modifiers, key: memberKey(name, !isQuoted) };
  const badName = objectionToName(name, declared, forward, target.text, "Choose another name.");
  if (badName) throw new SpecError(span, badName);

  const self = { value: "this", type: "this" };
  const bare: Wrapper = {
    ...declared,
    ...calleeOf(target, name),
    forward,
    items: itemsOf(forward),
    self,
    optional: false,
    overloads: [],
  };
  const wrapper =
    what.kind === "list" ? writtenWrapper(bare, list!, what.result?.text, site) : derivedWrapper(bare, name, site);
  const built = "problem" in wrapper ? wrapper : buildFunction(wrapper);
  if ("problem" in built) throw new SpecError(target.span, built.problem);
  if (outerNamesOf(built.wrapper).includes(name)) throw new SpecError(span, problem("wrapper-hides-name", name));
  return { code: printWrapper(built.wrapper, built), paths: [[name]], nested: [] };
}
