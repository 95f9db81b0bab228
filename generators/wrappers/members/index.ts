// `@forward { a, b.c as d, e.* }`, `@forward *` and `@forward **`: wrappers for the members of a target.
import { problem, raise, SpecError, type Problem } from "../../../base/diagnostics/diagnostics.js";
import type { TargetAnswer } from "../../../reflect/protocol/targets.js";
import { isSymbol, keyOf } from "../../../typescript/names.js";
import { concat, piecesOf, textOf } from "../../code.js";
import { modifiersFor, objectionToContent, wrapperOf, writeFunction, type MemberCode } from "../build.js";
import type { Forward, NestedMember, Surroundings, Wrappers } from "../directive.js";
import { objectionToName, outerNamesOf } from "../names.js";
import { accessOf, accessTo, holdsFunctions, holdsSignatures, memberKey } from "../print/declaration.js";
import { writeProperty } from "../print/property.js";
import { askTarget, namesOnPath } from "../questions.js";
import type { WrapperTarget, Objection } from "../wrapper.js";
import { choose, staysSync, type Choice, type Members } from "./choose.js";
import { writeNestedFunction, writeNestedProperty } from "./nested.js";
import { PathMap } from "./paths.js";

const pathText = (names: readonly string[]): string => names.map(keyOf).join(".");

function objectionToPath({ member, selector, path }: Choice, callee: WrapperTarget): Problem | undefined {
  const { forward, owner, access, place } = callee;
  const fix = `Name its wrapper yourself: \`{ ${pathText(member.path)} as other }\`.`;
  if (forward.rename && !selector.as && isSymbol(member.name)) {
    return problem("unwritable-wrapper", member.name, "is a symbol, which a pattern can't rename", fix);
  }
  const called = path.length > 1 ? forward.target.text + accessTo(path.slice(0, 1)) : owner + access;
  return objectionToName(path[0]!, called, forward, place, fix);
}

function writeChoice(
  choice: Choice,
  forward: Forward,
  answer: TargetAnswer,
  site: Surroundings,
): MemberCode | Objection {
  const { member, path, key } = choice;
  const { place } = site;
  if (member.kind !== "function" && member.kind !== "property") return objectionToContent(member, forward, place);
  if (member.kind === "property" && path.length === 1 && holdsFunctions(place))
    return objectionToContent(member, forward, place);
  const modifiers = modifiersFor(path[0]!, forward, answer);
  if (choice.selector.wildcard && staysSync(path.at(-1)!)) modifiers.delete("async");
  const owner = forward.target.text + accessTo(member.path.slice(0, -1));
  const access = accessOf(memberKey(member.name, member.isNumeric));
  const callee = { place, modifiers, key, forward, owner, access, member: member.path.join(".") };

  let result: MemberCode | Objection;
  if (member.kind === "property") {
    result = path.length > 1 ? writeNestedProperty(callee, member, site) : { code: writeProperty(callee, member) };
  } else {
    const wrapper = wrapperOf(callee, member, answer.self);
    result = path.length > 1 ? writeNestedFunction(wrapper, path, site) : writeFunction(wrapper);
  }
  const badName = "problem" in result ? undefined : objectionToPath(choice, callee);
  return badName ? { problem: badName } : result;
}

/** In a module, a new function must not take a name that is declared there, or that the directive itself uses. */
function clashOf(
  { selector, path: [name] }: Choice,
  answer: TargetAnswer,
  outerNames: ReadonlySet<string>,
): Objection | undefined {
  if (selector.wildcard && answer.taken.includes(name!)) {
    return { problem: problem("unwritable-wrapper", name!, "is already declared here", "Leave it out with `except`.") };
  }
  return outerNames.has(name!) ? { problem: problem("wrapper-hides-name", name!) } : undefined;
}

/** One error for all that the wildcards can't write, with an `except` list to paste. */
function refuse(forward: Forward, what: Members, refused: readonly { choice: Choice; problem: Problem }[]): never {
  const reasons = refused.map(({ choice, problem: { message } }) => {
    const name = `\`${choice.member.path.join(".")}\``;
    return message.startsWith(name) ? message : `${name}: ${message}`;
  });
  const except = [
    ...what.except.map((path) => [pathText(namesOnPath(path)), path.wildcard].filter(Boolean).join(".")),
    ...refused.map(({ choice }) => pathText(choice.member.path)),
  ];
  const [first] = what.paths;
  const selection = what.paths.length === 1 && first!.names.length === 0 ? first!.wildcard! : "{ … }";
  return raise(forward.span, "unwritable-members", reasons, except.join(", "), selection);
}

function namespacesOf({ path }: Choice, answer: TargetAnswer): NestedMember["namespaces"] {
  return path.slice(0, -1).map((name, index) => {
    const found = answer.namespaces.find(
      (it) => it.path.length === index + 1 && it.path.every((part, at) => part === path[at]),
    );
    return { key: memberKey(name), doc: found?.doc ?? "" };
  });
}

/** A named member that can't be written is an error at its name. Those of the wildcards share one error. */
function writeChoices(
  forward: Forward,
  what: Members,
  answer: TargetAnswer,
  site: Surroundings,
): (MemberCode & { choice: Choice })[] {
  const choices = choose(forward, what, answer, site);
  // The function behind `jobs.add` must not take the name of a wrapper `jobsAdd`.
  if (choices.some(({ path }) => path.length > 1)) for (const { key } of choices) site.words().add(key);
  const results = choices.map((choice) => ({ choice, result: writeChoice(choice, forward, answer, site) }));
  const outerNames = new Set(
    results.flatMap(({ result }) => ("wrapper" in result && result.wrapper ? outerNamesOf(result.wrapper) : [])),
  );

  const done: (MemberCode & { choice: Choice })[] = [];
  const refused: { choice: Choice; problem: Problem }[] = [];
  const paths = new PathMap<true>();
  for (const { choice, result: first } of results) {
    const { selector, member, path } = choice;
    const result =
      "problem" in first || !holdsFunctions(site.place) ? first : (clashOf(choice, answer, outerNames) ?? first);
    if (!("problem" in result)) {
      if (paths.clashWith(path)) raise(forward.span, "repeated-wrapper", path.join("."));
      paths.add(path, true);
      done.push({ ...result, choice });
    } else if (!selector.wildcard || member.path.length <= selector.names.length)
      throw new SpecError(selector.span, result.problem);
    else if (!result.isPassedOver) refused.push({ choice, problem: result.problem });
  }
  if (refused.length > 0) refuse(forward, what, refused);
  return done;
}

export function writeMembers(forward: Forward, what: Members, site: Surroundings): Wrappers {
  const answer = askTarget(forward, site);
  const done = writeChoices(forward, what, answer, site);
  const override = forward.modifiers.get("override");
  if (override && done.length === 0 && what.paths.some(({ wildcard }) => wildcard)) {
    const objection = "needs the members named in braces, since `*` leaves out those that the class inherits";
    raise(override, "misplaced-modifier", "override", objection);
  }

  // The compiler's errors in a wrapper are shown at the name that selected it.
  const codes = done.flatMap(({ code, choice }) =>
    code
      ? concat(piecesOf(code).map((piece) => (piece.origin ? piece : { ...piece, origin: choice.selector.span })))
      : [],
  );
  const isDense = holdsSignatures(site.place) && !codes.some((code) => textOf(code).includes("/**"));
  return {
    code: concat(codes, isDense ? "\n" : "\n\n"),
    paths: done.map(({ choice }) => choice.path),
    nested: done.flatMap(({ nested, choice }) =>
      nested ? { ...nested, namespaces: namespacesOf(choice, answer) } : [],
    ),
  };
}
