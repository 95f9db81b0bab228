// Which of the selected members get a wrapper, and under which name.
import { raise, SpecError } from "../../../base/diagnostics/diagnostics.js";
import type { TargetAnswer, TargetMember } from "../../../reflect/protocol/targets.js";
import type { WrittenPath, What } from "../../../spec/heads/syntax.js";
import { isSymbol } from "../../../typescript/names.js";
import type { Forward, Surroundings, WrapperPath } from "../directive.js";
import { holdsFunctions, memberKey } from "../print/declaration.js";
import { PathMap } from "./paths.js";

export type Members = Extract<What, { kind: "members" }>;

export interface Choice {
  readonly member: TargetMember;
  /** What selected it, such as `close` or `models.*`. */
  readonly selector: WrittenPath;
  readonly path: WrapperPath;
  /** The last name of `path`, as TypeScript writes it. */
  readonly key: string;
}

/** The language calls these itself, and takes no promise for an answer. */
export const staysSync = (name: string): boolean =>
  isSymbol(name) ? name !== "[Symbol.asyncDispose]" : ["toString", "toJSON", "valueOf"].includes(name);

/** `a.b as c` writes `c` at the top. A pattern renames the last name of a path. */
function choiceOf(member: TargetMember, selector: WrittenPath, { rename }: Forward): Choice {
  const { as } = selector;
  if (as) return { member, selector, path: [as.text], key: memberKey(as.text, !as.isQuoted) };
  const name = rename && !isSymbol(member.name) ? rename(member.name) : member.name;
  const key = memberKey(name, name === member.name && member.isNumeric);
  return { member, selector, path: [...member.path.slice(0, -1), name], key };
}

/** A named member is always written. A wildcard takes what the class, earlier directives and the named ones leave. */
export function choose(forward: Forward, what: Members, answer: TargetAnswer, site: Surroundings): Choice[] {
  const [wrong] = answer.exceptProblems;
  if (wrong) throw new SpecError(what.except[wrong.entry]!.span, wrong.problem);
  const choices = answer.members.map((member) => choiceOf(member, what.paths[member.entry]!, forward));
  const occupied = new PathMap<true>();
  for (const { selector, path } of choices) {
    if (selector.wildcard) continue;
    if (occupied.clashWith(path)) raise(selector.span, "repeated-wrapper", path.join("."));
    occupied.add(path, true);
  }
  if (what.paths.some(({ wildcard }) => wildcard)) for (const path of site.writtenBefore()) occupied.add(path, true);

  // A function that the module declares itself is an error later, since nothing says that it stands for the member.
  const taken = new Set(holdsFunctions(site.place) ? [] : answer.taken);
  const changesResult = forward.modifiers.has("async") && (forward.body ?? forward.returns) !== undefined;
  // `{ *, ** }` selects some members twice.
  const seen = new Set<string>();
  return choices.filter(({ member, selector, path }) => {
    // `jobs.*` beside a wrapper `jobs` is kept, so that the clash is reported.
    if (!selector.wildcard || occupied.wrapperOn(path.slice(0, selector.names.length))) return true;
    const isLeft = !occupied.clashWith(path) && !(selector.names.length === 0 && taken.has(path[0]!));
    const id = JSON.stringify(member.path);
    return isLeft && !(changesResult && staysSync(path.at(-1)!)) && !seen.has(id) && seen.add(id);
  });
}
