// What a `@forward` asks the compiler about its target.
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Argument, Given, Selection, TargetAnswer, TargetQuestion } from "../../reflect/protocol/targets.js";
import type { WrittenPath } from "../../spec/heads/syntax.js";
import { printTypeParameters } from "../../typescript/signature.js";
import { codeTokens } from "../../typescript/tokens.js";
import { splitTarget } from "./callee.js";
import type { Forward, ParameterList, Surroundings } from "./directive.js";
import { holdsFunctions } from "./print/declaration.js";

/** Whether the directive does something to a call, which a data property doesn't have. */
export const changesCalls = ({ body, returns, given, modifiers, with: bound }: Forward): boolean =>
  Boolean(body ?? returns ?? given ?? bound) ||
  (["promisify", "dataLast", "dual"] as const).some((it) => modifiers.has(it));

/** The arguments of `with`, as plain data. */
export function boundArgumentsOf(forward: Forward): Argument[] | undefined {
  return forward.with?.items.map((item) => {
    if (item.kind === "mark") return { kind: "mark", index: item.index };
    if (item.kind === "named") return { kind: "named", name: item.name.text, text: item.value.text };
    return item.kind === "rest" ? { kind: "rest" } : { kind: "expression", text: item.text };
  });
}

export const typeArgumentsOf = (forward: Forward): string[] => forward.with?.types.map(({ text }) => text) ?? [];

/** A written list as plain data. */
export const plainList = ({ typeParams, parameters }: Omit<ParameterList, "span">): Given => ({
  typeParams: printTypeParameters(typeParams),
  parameters,
});

export function subjectOf({ target, modifiers, given }: Forward): Pick<TargetQuestion, "subject" | "static" | "given"> {
  return { subject: target.text, static: modifiers.has("static"), given: given && plainList(given) };
}

export const namesOnPath = ({ names }: WrittenPath): string[] => names.map(({ text }) => text);

function selectionOf({ what }: Forward): Selection {
  if (what.kind !== "members") return { kind: "itself" };
  const plain = (path: WrittenPath): { names: string[]; wildcard: WrittenPath["wildcard"] } => ({
    names: namesOnPath(path),
    wildcard: path.wildcard,
  });
  return { kind: "paths", include: what.paths.map(plain), except: what.except.map(plain), of: what.of?.text };
}

/** The signatures for which `where` holds. The others are never read, so a type in them that has no name does no harm. */
function keptBy(forward: Forward, site: Surroundings): TargetQuestion["kept"] {
  const { what, where, target } = forward;
  if (!where) return undefined;
  const needs = { params: where.text.includes("params"), kind: where.text.includes("kind") };
  const outline = site.ask(
    { kind: "outline", ...subjectOf(forward), selection: selectionOf(forward), needs },
    target.span,
  );
  return outline.flatMap(({ path, entry, signatures: all }) => {
    const name = what.kind === "members" ? path.join(".") : splitTarget(target, what.name.text).member;
    const signatures = all.flatMap((signature, index) => (where.holds(name, signature) ? index : []));
    if (signatures.length > 0) return { path, signatures };
    const selector = what.kind === "members" ? what.paths[entry]! : { ...target, wildcard: undefined };
    return selector.wildcard ? [] : raise(selector.span, "no-signature-left", name, "meets the condition of `where`");
  });
}

export function askTarget(forward: Forward, site: Surroundings): TargetAnswer {
  const { span, target, modifiers } = forward;
  const items = boundArgumentsOf(forward);
  const typed = changesCalls(forward) ? codeTokens(span.source.text.slice(span.start, span.end)) : [];
  const words = [...typed, ...target.tokens].filter(({ kind }) => kind === "word").map(({ text }) => text);
  const question: TargetQuestion = {
    ...subjectOf(forward),
    async: modifiers.has("async"),
    promisify: modifiers.has("promisify"),
    selection: selectionOf(forward),
    kept: keptBy(forward, site),
    bound: items && { types: typeArgumentsOf(forward), items },
    callsOnly: changesCalls(forward),
    inModule: holdsFunctions(site.place),
    words: [...new Set(words)],
  };
  return site.ask({ kind: "target", ...question }, target.span);
}
