// `@forward name to TARGET` and `@forward name(LIST) to TARGET`: one wrapper, whose TARGET is the function itself.
import { raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { What } from "../../spec/heads/syntax.js";
import { splitTarget } from "./callee.js";
import type { Forward, Surroundings, Wrappers } from "./directive.js";
import { objectionToName, outerNamesOf } from "./names.js";
import { memberKey } from "./print/declaration.js";
import { askTarget } from "./questions.js";
import { modifiersFor, objectionToContent, wrapperOf, writeFunction } from "./build.js";
import type { WrapperTarget, Wrapper } from "./wrapper.js";
import { writtenWrapper } from "./written.js";

function derivedWrapper(callee: WrapperTarget, name: string, site: Surroundings): Wrapper {
  const { forward } = callee;
  const answer = askTarget(forward, site);
  const member = answer.members[0]!;
  if (member.kind !== "function")
    throw new SpecError(forward.target.span, objectionToContent(member, forward, site.place).problem);
  return wrapperOf({ ...callee, modifiers: modifiersFor(name, forward, answer) }, member, answer.self);
}

export function writeSingle(forward: Forward, what: Exclude<What, { kind: "members" }>, site: Surroundings): Wrappers {
  const { target, modifiers } = forward;
  const { text: name, isQuoted, span } = what.name;
  const badName = objectionToName(name, target.text, forward, site.place, "Choose another name.");
  if (badName) throw new SpecError(span, badName);

  const callee = {
    ...splitTarget(target, name),
    place: site.place,
    modifiers,
    key: memberKey(name, !isQuoted),
    forward,
  };
  const wrapper =
    what.kind === "list" ? writtenWrapper(callee, what.result?.text, site) : derivedWrapper(callee, name, site);
  const written = writeFunction(wrapper);
  if ("problem" in written) throw new SpecError(target.span, written.problem);
  if (outerNamesOf(written.wrapper).includes(name)) raise(span, "wrapper-hides-name", name);
  return { code: written.code, paths: [[name]], nested: [] };
}
