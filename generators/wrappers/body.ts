// The statements of a wrapper: its call, or the directive's BODY around that call.
import type { Parameter } from "../../reflect/protocol/index.js";
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import { freeName, isIdentifierName } from "../../typescript/names.js";
import { VALUE, type NodePath, type Use } from "../../typescript/scopes.js";
import { angled } from "../../typescript/signature.js";
import { namesIn, renamings, replacing, type SnippetForm } from "../../typescript/snippets.js";
import type { Edit } from "../../base/edits.js";
import { applyEdits, concat, joinPieces, pieceAt, piecesOf, textOf, type Code, type Piece } from "../code.js";
import { CALL, choiceOf, variantsOf } from "./call.js";
import { chains } from "./signature.js";
import type { Wrapper } from "./wrapper.js";

/** How the implementation calls the target. */
export interface Invocation {
  readonly parameters: readonly Parameter[];
  readonly typeArguments: readonly string[];
  /** The function type to view the target as, where its own would refuse the call. */
  readonly cast: string | undefined;
  /** By way of `unknown`, since the compiler may see too little likeness for a plain cast. */
  readonly castsBlindly?: boolean | undefined;
  readonly passesThis: boolean;
}

function bodyWith({ forward, member }: Wrapper, params: readonly Parameter[], call: string): Code {
  return forward.body?.({ name: member, params, call }) ?? concat([]);
}

const variablesIn = (text: string, form: SnippetForm): string[] =>
  [...(namesIn(text, form)?.all ?? [])].flatMap(([name, uses]) => (uses.some((it) => it.meaning & VALUE) ? name : []));

/** The BODY's own variables. It reaches `parameters` through `params`, so a name that moves with them is not one. */
function variablesOfBody(wrapper: Wrapper, parameters: readonly Parameter[]): string[] {
  const pieces = piecesOf(bodyWith(wrapper, parameters, CALL));
  const found = variablesIn(joinPieces(pieces), "statements");
  if (!parameters.some(({ name }) => found.includes(name))) return found;
  const disguised = parameters.map((it) => (found.includes(it.name) ? { ...it, name: `${it.name}ᐧ` } : it));
  try {
    return variablesIn(textOf(bodyWith(wrapper, disguised, CALL)), "statements");
  } catch (error) {
    // The template looks something up by a parameter's name, so only its literal text can be judged.
    if (!(error instanceof SpecError)) throw error;
    const uses = namesIn(joinPieces(pieces), "statements")!.all;
    return found.filter((name) => uses.get(name)!.some(({ start }) => pieceAt(pieces, start)?.verbatim));
  }
}

/** Every variable that the TARGET, `with` or the BODY uses or declares. */
export function variablesOf(wrapper: Wrapper, parameters: readonly Parameter[]): Set<string> {
  const expressions = wrapper.items?.flatMap((item) => (item.kind === "expression" ? item.text : [])) ?? [];
  const names = [wrapper.forward.target.text, ...expressions].flatMap((text) => variablesIn(text, "expressions"));
  return new Set(wrapper.forward.body ? [...names, ...variablesOfBody(wrapper, parameters)] : names);
}

function callOf(wrapper: Wrapper, invocation: Invocation, owner: string, count: string): string {
  const { parameters, typeArguments, cast, passesThis } = invocation;
  const target = owner + wrapper.access;
  const view = cast && (wrapper.optional ? `(${cast}) | undefined` : cast);
  const callee = view ? `(${target} as ${invocation.castsBlindly ? "unknown as " : ""}${view})` : target;
  const types = angled(typeArguments);
  const call = (passed: readonly string[]): string => {
    if (!passesThis) return `${callee}${wrapper.optional ? "?." : ""}${types}(${passed.join(", ")})`;
    const instantiated = types ? `(${callee}${types})` : callee;
    return `${instantiated}${wrapper.optional ? "?." : "."}call(${["this", ...passed].join(", ")})`;
  };
  const isStatement = !wrapper.forward.body && chainingOf(wrapper) === "always";
  return choiceOf(variantsOf(parameters, wrapper.items), count, call, isStatement);
}

/** In a BODY without semicolons, a `(` at the start of a line would call what the line before ends in. */
function callEdit(use: Use, call: string, text: string): Edit {
  const statement = outermostAt(use.path);
  const mayJoin = statement.node.type === "ExpressionStatement" && statement.parent?.node.type === "BlockStatement";
  const needsSemicolon = mayJoin && call.startsWith("(") && !/(?:^|[;{])\s*$/.test(text.slice(0, use.start));
  return replacing(CALL, use, needsSemicolon ? `;${call}` : call);
}

const outermostAt = (path: NodePath): NodePath =>
  path.parent && path.parent.node.start === path.node.start ? outermostAt(path.parent) : path;

function userStatements(wrapper: Wrapper, parameters: readonly Parameter[], call: string): Code {
  const { moved } = wrapper;
  const mask = (piece: Piece): Piece => (piece.text === call ? { ...piece, text: CALL } : piece);
  const pieces = piecesOf(bodyWith(wrapper, parameters, call));
  const masked = pieces.map(mask);
  const text = joinPieces(masked);
  const names = namesIn(text, "statements");
  const calls = names?.free.get(CALL) ?? [];
  if (calls.length < masked.filter((it) => it.text === CALL).length) return concat(pieces);
  const renames = renamings(names?.all, new Map(moved ? [[moved.from, moved.to]] : []));
  return concat(applyEdits(masked, [...renames, ...calls.map((use) => callEdit(use, call, text))]));
}

/** Under `chain`, whether the target's result is always, never or only sometimes replaced by the wrapper. */
function chainingOf(wrapper: Wrapper): "never" | "always" | "sometimes" {
  const count = wrapper.overloads.filter((overload) => chains(wrapper, overload)).length;
  return count === 0 ? "never" : count === wrapper.overloads.length ? "always" : "sometimes";
}

const isInFunction = ({ node, parent }: NodePath): boolean =>
  /^(?:Function|ObjectMethod|ClassBody)/.test(node.type) || (parent !== undefined && isInFunction(parent));

export function statementsOf(wrapper: Wrapper, invocation: Invocation): Code {
  const { forward } = wrapper;
  const { parameters } = invocation;
  const taken = variablesOf(wrapper, parameters);
  const local = (name: string): string =>
    freeName(name, (it) => taken.has(it) || parameters.some((p) => p.name === it));
  const chaining = chainingOf(wrapper);
  const branches = variantsOf(parameters, wrapper.items).length > 1;
  const body = textOf(bodyWith(wrapper, parameters, CALL));
  const hasFunction = namesIn(body, "statements")
    ?.free.get(CALL)
    ?.some(({ path }) => isInFunction(path));
  const setup: string[] = [];
  const hoist = (name: string, value: string): string => {
    setup.push(`const ${local(name)} = ${value};\n`);
    return local(name);
  };

  // A getter may give another object each time.
  const comparesOwner = chaining === "sometimes" && wrapper.owner !== "" && !isIdentifierName(wrapper.owner);
  const owner = comparesOwner ? hoist("target", wrapper.owner) : wrapper.owner;
  // A `function` in the BODY has `arguments` of its own.
  const count = branches && hasFunction ? hoist("argumentCount", "arguments.length") : "arguments.length";
  const call = callOf(wrapper, invocation, owner, count);
  const result = local("result");
  const chained = `${result} === ${owner || wrapper.access} ? this : ${result}`;

  const generated = (text: string): Code => concat([{ text, origin: forward.span }]);
  let code: Code;
  if (forward.body) {
    const plain = branches ? `(${call})` : call;
    const forms = { never: plain, always: `(${plain}, this)`, sometimes: `((${result}) => ${chained})(${call})` };
    code = userStatements(wrapper, parameters, forms[chaining]);
  } else if (chaining === "always") code = generated(`${call};\nreturn this;`);
  else code = generated(chaining === "never" ? `return ${call};` : `const ${result} = ${call};\nreturn ${chained};`);

  // `noUnusedParameters` refuses a parameter that `with` or the BODY leaves out.
  const used = forward.body || wrapper.items ? namesIn(textOf(code), "statements")?.free : undefined;
  const unused = parameters.filter(({ name }) => used?.has(name) === false && !name.startsWith("_"));
  return concat([generated([...unused.map(({ name }) => `void ${name};\n`), ...setup].join("")), code]);
}
