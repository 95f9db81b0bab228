// The variables of TARGET, `with` and the body, and the renaming of parameters that would hide one of them.
import { SpecError } from "../../../base/diagnostics/diagnostics.js";
import type { Overload } from "../../../reflect/protocol/targets.js";
import { freeName } from "../../../typescript/names.js";
import { OWNS_THIS, VALUE, type NodePath } from "../../../typescript/scopes.js";
import type { Parameter } from "../../../typescript/signature.js";
import { namesIn, renamedIn, type SnippetNames } from "../../../typescript/snippets.js";
import { joinPieces, pieceAt, piecesOf, type Piece } from "../../code.js";
import { kindOfOverloads, type Wrapper } from "../wrapper.js";
import { adjustDoc } from "./docs.js";

/** A letter that nobody types. It marks the names in a body that is rendered only to be analysed. */
export const TRIAL_MARK = "ᐧ";

/** These stand for `#call` and `#args` while a body is analysed. Each is a name, so the body parses as it will later. */
export const [CALL, ARGS] = [`argsmith${TRIAL_MARK}call`, `argsmith${TRIAL_MARK}args`];

export function renderBody(wrapper: Wrapper, params: readonly Parameter[], call = CALL, args = ARGS): Piece[] {
  const code = wrapper.forward.body?.({
    name: wrapper.member,
    params,
    kind: kindOfOverloads(wrapper.overloads),
    call,
    args,
  });
  return code ? piecesOf(code) : [];
}

const valuesIn = (uses: SnippetNames["all"] | undefined): string[] =>
  [...(uses ?? [])].flatMap(([name, places]) => (places.some(({ meaning }) => meaning & VALUE) ? name : []));

/** The variables of TARGET and `with`. The `options` in `options: { ...options }` is a parameter, and doesn't count. */
export function variablesOfHead({ forward, items = [] }: Wrapper, which: "all" | "free"): string[] {
  const inCode = (text: string): string[] => valuesIn(namesIn(text, "expressions")?.[which]);
  const bound = items.flatMap((item) => {
    if (item.kind === "named") return inCode(item.text).filter((name) => name !== item.name);
    return item.kind === "expression" ? inCode(item.text) : [];
  });
  return [...inCode(forward.target.text), ...bound];
}

/**
 * The variables that the user typed in the body. Those that `params` or `#name` put there are told from them by
 * rendering it again with other names.
 */
export function variablesOfBody(wrapper: Wrapper, parameters: readonly Parameter[], which: "all" | "free"): string[] {
  const pieces = renderBody(wrapper, parameters);
  const uses = namesIn(joinPieces(pieces), "statements")?.[which];
  const found = valuesIn(uses);
  const disguise = (name: string): string => (found.includes(name) ? name + TRIAL_MARK : name);
  const member = which === "free" ? disguise(wrapper.member) : wrapper.member;
  if (member === wrapper.member && !parameters.some(({ name }) => found.includes(name))) return found;
  try {
    const disguised = parameters.map((it) => ({ ...it, name: disguise(it.name) }));
    return valuesIn(namesIn(joinPieces(renderBody({ ...wrapper, member }, disguised)), "statements")?.[which]);
  } catch (error) {
    // The template looks something up by one of the names, so only its literal text can be judged.
    if (!(error instanceof SpecError)) throw error;
    return found.filter((name) => uses!.get(name)!.some(({ start }) => pieceAt(pieces, start)?.verbatim));
  }
}

/** The names that no copied parameter and no variable of argsmith's may have. */
export function variablesOf(wrapper: Wrapper, parameters: readonly Parameter[]): Set<string> {
  const inBody = wrapper.forward.body ? variablesOfBody(wrapper, parameters, "all") : [];
  return new Set([...variablesOfHead(wrapper, "all"), ...inBody]);
}

/** What a body does, as far as the signature and the call depend on it. */
export interface BodyFacts {
  readonly yields: boolean;
  readonly returns: boolean;
  readonly awaitsCall: boolean;
  /** `#call` goes to a helper, as in `retry(() => #call)` or `timed(#call)`. */
  readonly handsCallOn: boolean;
  /** `#call` or `#args` stands in a `function`, which has `arguments` of its own. */
  readonly hidesArguments: boolean;
}

const HANDING_ON = ["CallExpression", "ArrowFunctionExpression"];
const isInFunction = (path: NodePath | undefined): boolean =>
  path !== undefined && (OWNS_THIS.has(path.node.type) || isInFunction(path.parent));

export function factsOfBody(wrapper: Wrapper, parameters: readonly Parameter[]): BodyFacts {
  const free = wrapper.forward.body && namesIn(joinPieces(renderBody(wrapper, parameters)), "statements")?.free;
  const calls = free?.get(CALL) ?? [];
  return {
    yields: free?.has("yield") === true,
    returns: free?.has("return") === true,
    awaitsCall: calls.some(({ path }) => path.parent?.node.type === "AwaitExpression"),
    handsCallOn: calls.some(({ path }) => HANDING_ON.includes(path.parent!.node.type)),
    hidesArguments: [...calls, ...(free?.get(ARGS) ?? [])].some(({ path }) => isInFunction(path)),
  };
}

/**
 * Gives the parameters these names, also in `typeof text`, in default values and in the doc comment. That comment says
 * nothing of the first `undocumented`, which are those of `given`.
 */
export function withNames(overload: Overload, names: readonly string[], undocumented = 0): Overload {
  const { parameters, result, predicate, queried, doc } = overload;
  const changes = parameters.flatMap(({ name }, index) =>
    names[index] === name ? [] : [[name, names[index]!] as const],
  );
  if (changes.length === 0) return overload;
  const renames = new Map(changes);
  const queries = new Map(changes.filter(([name]) => queried.includes(name)));
  const inType = (type: string): string => renamedIn(type, "type", queries);
  return {
    ...overload,
    parameters: parameters.map(({ initializer, ...it }, index) => ({
      ...it,
      name: names[index]!,
      type: inType(it.type),
      ...(initializer !== undefined && { initializer: renamedIn(initializer, "expressions", renames) }),
    })),
    result: { ...result, type: inType(result.type), awaited: inType(result.awaited) },
    predicate: predicate?.type === undefined ? predicate : { ...predicate, type: inType(predicate.type) },
    queried: queried.map((name) => queries.get(name) ?? name),
    doc: adjustDoc(doc, [], new Map(changes.filter(([name]) => !names.includes(name, undocumented)))),
  };
}

/** With `Shape = typeof defaults`, a parameter `defaults: Partial<Shape>` would come to mean itself. */
function outerVariablesInTypes({ parameters, result, queried }: Overload): string[] {
  const types = [...parameters, result].map(({ type }) => type).filter((type) => type.includes("typeof"));
  return types.flatMap((type) => valuesIn(namesIn(type, "type")?.free)).filter((name) => !queried.includes(name));
}

/** Renames the parameters that are reserved words, that repeat, or that are `taken`. The first `fixed` keep theirs. */
export function withFreeNames(overload: Overload, taken: ReadonlySet<string>, fixed: number): Overload {
  const original = overload.parameters.map(({ name }) => name);
  const avoided = new Set([...taken, ...outerVariablesInTypes(overload)]);
  const names = original.map((name, index) => {
    const free =
      index < fixed ? name : freeName(name, (it) => avoided.has(it) || (it !== name && original.includes(it)));
    avoided.add(free);
    return free;
  });
  return withNames(overload, names, fixed);
}
