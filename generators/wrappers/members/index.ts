// `@forward { a, b.c as d, e.* }`, `@forward *` and `@forward **`: wrappers for the members of a target.
import { problem, raise, SpecError, type Problem } from "../../../base/diagnostics/diagnostics.js";
import type { TargetAnswer } from "../../../reflect/protocol/targets.js";
import { isSymbol, keyOf } from "../../../typescript/names.js";
import { concat, piecesOf, textOf, type Code } from "../../code.js";
import { buildFunction, objectionToContent } from "../build.js";
import type { Forward, NestedMember, Site, Wrappers } from "../directive.js";
import { objectionToName, outerNamesOf } from "../names.js";
import { accessOf, holdsFunctions, holdsSignatures, memberKey, type Declared } from "../print/declaration.js";
import { printWrapper } from "../print/function.js";
import { writeProperty } from "../print/property.js";
import { askTarget, itemsOf, namesOf } from "../questions.js";
import type { Objection, Wrapper } from "../wrapper.js";
import { choose, staysSync, type Choice, type Members } from "./choose.js";
import { writeNestedFunction, writeNestedProperty } from "./nested.js";
import { PathMap } from "./paths.js";

interface Written {
  readonly code: Code | undefined;
  readonly nested?: Omit<NestedMember, "namespaces">;
  /** For a function. */
  readonly wrapper?: Wrapper;
}

const pathText = (names: readonly string[]): string => names.map(keyOf).join(".");

function declaredOf({ written, path, key }: Choice, forward: Forward, answer: TargetAnswer, { place }: Site): Declared {
  const modifiers = new Map(forward.modifiers);
  if (answer.overriding.includes(path[0]!)) modifiers.set("override", forward.span);
  if (written.wildcard && staysSync(path.at(-1)!)) modifiers.delete("async");
  return { place, modifiers, key };
}

function objectionToPath(
  { member, written, path }: Choice,
  declared: Declared,
  forward: Forward,
  callee: string,
): Problem | undefined {
  const fix = `Name its wrapper yourself: \`{ ${pathText(member.path)} as other }\`.`;
  if (forward.rename && !written.as && isSymbol(member.name)) {
    return problem("unwritable-wrapper", member.name, "is a symbol, which a pattern can't rename", fix);
  }
  if (path.length === 1) return objectionToName(path[0]!, declared, forward, callee, fix);
  const outermost = memberKey(path[0]!);
  return objectionToName(
    path[0]!,
    { ...declared, key: outermost },
    forward,
    forward.target.text + accessOf(outermost),
    fix,
  );
}

function writeChoice(choice: Choice, forward: Forward, answer: TargetAnswer, site: Site): Written | Objection {
  const { member, path } = choice;
  if (member.kind !== "function" && member.kind !== "property") return objectionToContent(member, forward, site.place)!;
  const declared = declaredOf(choice, forward, answer, site);
  const owner =
    forward.target.text +
    member.path
      .slice(0, -1)
      .map((name) => accessOf(memberKey(name)))
      .join("");
  const access = accessOf(memberKey(member.name, member.isNumeric));
  const badName = objectionToPath(choice, declared, forward, owner + access);
  if (member.kind === "property") {
    if (badName) return { problem: badName };
    return path.length > 1
      ? writeNestedProperty(declared, owner, access, member, site)
      : { code: writeProperty(declared, owner, access, member) };
  }

  const { optional, overloads } = member;
  const self = { value: "this", type: answer.self };
  const wrapper = {
    ...declared,
    forward,
    member: member.path.join("."),
    owner,
    access,
    items: itemsOf(forward),
    self,
    optional,
    overloads,
  };
  const built = path.length > 1 ? writeNestedFunction(wrapper, path, site) : buildFunction(wrapper);
  if ("problem" in built) return built;
  if (badName) return { problem: badName };
  return "nested" in built ? built : { code: printWrapper(built.wrapper, built), wrapper: built.wrapper };
}

/** In a module, a new function must not take a name that is declared there, or that the directive itself uses. */
function clashOf(
  { written, path: [name] }: Choice,
  answer: TargetAnswer,
  outerNames: ReadonlySet<string>,
): Objection | undefined {
  if (written.wildcard && answer.taken.includes(name!)) {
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
    ...what.except.map((path) => [pathText(namesOf(path)), path.wildcard].filter(Boolean).join(".")),
    ...refused.map(({ choice }) => pathText(choice.member.path)),
  ];
  const [first] = what.paths;
  const selection = what.paths.length === 1 && first!.names.length === 0 ? first!.wildcard! : "{ … }";
  return raise(forward.span, "unwritable-members", reasons, except.join(", "), selection);
}

function namespacesOf({ path }: Choice, answer: TargetAnswer): NestedMember["namespaces"] {
  return path.slice(0, -1).map((name, index) => {
    const isThis = (it: readonly string[]): boolean =>
      it.length === index + 1 && it.every((part, at) => part === path[at]);
    return { key: memberKey(name), doc: answer.namespaces.find((it) => isThis(it.path))?.doc ?? "" };
  });
}

export function writeMembers(forward: Forward, what: Members, site: Site): Wrappers {
  const { place } = site;
  const answer = askTarget(forward, site);
  const results = choose(forward, what, answer, site).map((choice) => ({
    choice,
    result: writeChoice(choice, forward, answer, site),
  }));
  const outerNames = new Set(
    results.flatMap(({ result }) => ("wrapper" in result && result.wrapper ? outerNamesOf(result.wrapper) : [])),
  );

  const done: (Written & { choice: Choice })[] = [];
  const refused: { choice: Choice; problem: Problem }[] = [];
  const paths = new PathMap<true>();
  for (const { choice, result: first } of results) {
    const { written, member, path } = choice;
    const result =
      "problem" in first || !holdsFunctions(place) ? first : (clashOf(choice, answer, outerNames) ?? first);
    if (!("problem" in result)) {
      if (paths.clashWith(path)) raise(forward.span, "repeated-wrapper", path.join("."));
      paths.add(path, true);
      done.push({ ...result, choice });
    } else if (!written.wildcard || member.path.length <= written.names.length)
      throw new SpecError(written.span, result.problem);
    else if (!result.isPassedOver) refused.push({ choice, problem: result.problem });
  }
  if (refused.length > 0) refuse(forward, what, refused);
  const override = forward.modifiers.get("override");
  if (override && done.length === 0 && what.paths.some(({ wildcard }) => wildcard)) {
    const objection = "needs the members named in braces, since `*` leaves out those that the class inherits";
    raise(override, "misplaced-modifier", "override", objection);
  }

  // The compiler's errors in a wrapper are shown at the name that selected it.
  const codes = done.flatMap(({ code, choice }) =>
    code
      ? concat(piecesOf(code).map((piece) => (piece.origin ? piece : { ...piece, origin: choice.written.span })))
      : [],
  );
  const isDense = holdsSignatures(place) && !codes.some((code) => textOf(code).includes("/**"));
  return {
    code: concat(codes, isDense ? "\n" : "\n\n"),
    paths: done.map(({ choice }) => choice.path),
    nested: done.flatMap(({ nested, choice }) =>
      nested ? { ...nested, namespaces: namespacesOf(choice, answer) } : [],
    ),
  };
}
