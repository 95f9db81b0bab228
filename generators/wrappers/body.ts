// The statements of a wrapper: its call, or the directive's BODY around that call.
import type { Parameter } from "../../reflect/protocol/index.js";
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import { freeName, isIdentifierName, isReserved } from "../../typescript/names.js";
import { codeTokens, depthChange, type Token } from "../../typescript/tokens.js";
import type { Edit } from "../../base/edits.js";
import { applyEdits, concat, joinPieces, piecesOf, textOf, type Code } from "../code.js";
import { angled, CALL, choiceOf, variantsOf } from "./call.js";
import { chains } from "./signature.js";
import { namesInExpressions, renamings, variableNames, variablesIn } from "./variables.js";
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

/** The BODY's own variables. It reaches `parameters` through `params`, so a name that moves with them is not one. */
function variablesOfBody(wrapper: Wrapper, parameters: readonly Parameter[]): Set<string> {
  const pieces = piecesOf(bodyWith(wrapper, parameters, CALL));
  const found = variableNames(joinPieces(pieces));
  if (!parameters.some(({ name }) => found.has(name))) return found;
  const disguised = parameters.map((it) => (found.has(it.name) ? { ...it, name: `${it.name}ᐧ` } : it));
  try {
    return variableNames(textOf(bodyWith(wrapper, disguised, CALL)));
  } catch (error) {
    // The template looks something up by a parameter's name, so only its literal text can be judged.
    if (!(error instanceof SpecError)) throw error;
    return variableNames(pieces.map(({ text, verbatim }) => (verbatim ? text : " 0 ")).join(""));
  }
}

/** Every variable that the TARGET, `with` or the BODY uses or declares. */
export function variablesOf(wrapper: Wrapper, parameters: readonly Parameter[]): Set<string> {
  const expressions = wrapper.items?.flatMap((item) => (item.kind === "expression" ? item.text : [])) ?? [];
  const names = namesInExpressions([wrapper.owner + wrapper.access, ...expressions]);
  return wrapper.forward.body ? new Set([...names, ...variablesOfBody(wrapper, parameters)]) : names;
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

/** Whether a `(` on the line after these tokens would call what they end in. */
function endsInValue(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  if (!last) return false;
  if (last.kind === "word") return !isReserved(last.text) || /^(?:this|true|false|null)$/.test(last.text);
  if (last.text !== ")") return last.kind === "punctuation" ? /^[\]}]$/.test(last.text) : !last.text.endsWith("${");
  let open = tokens.length - 1;
  for (let depth = -1; depth < 0 && open > 0;) depth += depthChange(tokens[--open]!, false);
  return !/^(?:if|while|for)$/.test(tokens[open - 1]?.text ?? "");
}

/** A BODY without semicolons may start a line with `#call`, which may start with a bracket. */
function semicolonsBefore(call: string, text: string): Edit[] {
  if (!call.startsWith("(")) return [];
  const tokens = codeTokens(text);
  return tokens.flatMap(({ start }, index) => {
    const startsLine = index > 0 && text.slice(tokens[index - 1]!.end, start).includes("\n");
    const needed = startsLine && text.startsWith(call, start) && endsInValue(tokens.slice(0, index));
    return needed ? { start, end: start, text: ";" } : [];
  });
}

const edited = (code: Code, edits: readonly Edit[]): Code =>
  edits.length === 0 ? code : concat(applyEdits(piecesOf(code), edits));

function userStatements(wrapper: Wrapper, parameters: readonly Parameter[], call: string): Code {
  const { moved } = wrapper;
  let code = bodyWith(wrapper, parameters, moved ? CALL : call);
  if (moved) {
    code = edited(code, renamings(textOf(code), moved.from, moved.to));
    code = edited(code, renamings(textOf(code), CALL, call));
  }
  return edited(code, semicolonsBefore(call, textOf(code)));
}

/** Under `chain`, whether the target's result is always, never or only sometimes replaced by the wrapper. */
function chainingOf(wrapper: Wrapper): "never" | "always" | "sometimes" {
  const count = wrapper.overloads.filter((overload) => chains(wrapper, overload)).length;
  return count === 0 ? "never" : count === wrapper.overloads.length ? "always" : "sometimes";
}

export function statementsOf(wrapper: Wrapper, invocation: Invocation): Code {
  const { forward } = wrapper;
  const { parameters } = invocation;
  const taken = variablesOf(wrapper, parameters);
  const local = (name: string): string =>
    freeName(name, (it) => taken.has(it) || parameters.some((p) => p.name === it));
  const chaining = chainingOf(wrapper);
  const branches = variantsOf(parameters, wrapper.items).length > 1;
  const setup: string[] = [];
  const hoist = (name: string, value: string): string => {
    setup.push(`const ${local(name)} = ${value};\n`);
    return local(name);
  };

  // A getter may give another object each time.
  const comparesOwner = chaining === "sometimes" && wrapper.owner !== "" && !isIdentifierName(wrapper.owner);
  const owner = comparesOwner ? hoist("target", wrapper.owner) : wrapper.owner;
  // A `function` in the BODY has `arguments` of its own.
  const count = branches && taken.has("function") ? hoist("argumentCount", "arguments.length") : "arguments.length";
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
  const used = new Set(variablesIn(textOf(code)).map(({ text }) => text));
  const unused = parameters.filter(({ name }) => !used.has(name) && !name.startsWith("_"));
  return concat([generated([...unused.map(({ name }) => `void ${name};\n`), ...setup].join("")), code]);
}
