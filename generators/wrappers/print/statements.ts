// The statements of a wrapper: its call, or the directive's body around that call.
import { freeName, isIdentifierName } from "../../../typescript/names.js";
import { namesIn, renamings } from "../../../typescript/snippets.js";
import { applyEdits, concat, piecesOf, textOf, type Code } from "../../code.js";
import { chains, takesDataLast, type Wrapper } from "../wrapper.js";
import { writeBody, type Chained } from "./body.js";
import { argumentsOf, asExpression, asStatement, callOf, type Invocation } from "./call.js";
import { withOrigins } from "./origins.js";
import { variablesOf, type BodyFacts } from "./variables.js";

export interface Statements {
  readonly code: Code;
  /** Set where `code` is just `return VALUE;`, so that an arrow function can do without braces. */
  readonly value?: string;
  /** Under `dataLast` they stand in an inner function. This goes before it: `const argumentCount = arguments.length;`. */
  readonly outside: string;
  readonly isGenerator: boolean;
}

export const givesNothing = ({ forward, overloads }: Wrapper): boolean =>
  !forward.returns && overloads.every(({ result }) => result.type === "void");

/** Under `plain`, a `void` call is not returned. */
export const dropsResult = (wrapper: Wrapper): boolean => wrapper.modifiers.has("plain") && givesNothing(wrapper);

export function statementsOf(wrapper: Wrapper, invocation: Invocation, body: BodyFacts): Statements {
  const { forward, self } = wrapper;
  const { parameters } = invocation;
  const { yields: isGenerator, hidesArguments } = body;
  let taken: Set<string> | undefined;
  const local = (wanted: string): string => {
    taken ??= new Set([...variablesOf(wrapper, parameters), ...parameters.map(({ name }) => name)]);
    const name = freeName(wanted, (it) => taken!.has(it));
    taken.add(name);
    return name;
  };

  const chaining = wrapper.overloads.filter((overload) => chains(wrapper, overload)).length;
  const alwaysChains = chaining === wrapper.overloads.length;
  // The result is compared with the target, and a getter may give another target each time.
  const keepsOwner = chaining > 0 && !alwaysChains && wrapper.owner !== "" && !isIdentifierName(wrapper.owner);
  const owner = keepsOwner ? local("target") : wrapper.owner;
  const isInner = takesDataLast(wrapper);
  const keepsCount = hidesArguments || (isInner && isGenerator);
  const count = { text: keepsCount ? local("argumentCount") : "arguments.length", uncounted: isInner ? 1 : 0 };
  const call = callOf(wrapper, invocation, { owner, count, local });

  const chained = (): Chained => {
    if (alwaysChains) return { statement: asStatement(call), value: self.value };
    const result = local("result");
    const target = owner === "super" ? "this" : owner || wrapper.access;
    return {
      statement: `const ${result} = ${asExpression(call)};`,
      value: `${result} === ${target} ? ${self.value} : ${result}`,
    };
  };
  let code: Code;
  if (forward.body) {
    code = writeBody(wrapper, parameters, {
      call,
      args: argumentsOf(parameters, count),
      chained: chaining > 0 ? chained : undefined,
      dropsResult: dropsResult(wrapper),
    });
  } else if (chaining > 0) {
    const { statement, value } = chained();
    code = concat([`${statement}\nreturn ${value};`]);
  } else if (dropsResult(wrapper)) code = concat([asStatement(call)]);
  else {
    const value = asExpression(call);
    return { code: withOrigins(concat([`return ${value};`]), forward), value, outside: "", isGenerator };
  }

  const counting = keepsCount && textOf(code).includes(count.text) ? `const ${count.text} = arguments.length;\n` : "";
  const setup = (isInner ? "" : counting) + (keepsOwner ? `const ${owner} = ${wrapper.owner};\n` : "");
  return { code: withOrigins(concat([setup, code]), forward), outside: isInner ? counting : "", isGenerator };
}

/** For statements that move into a `function`, which has a `this` of its own: a variable stands in for the outer one. */
export function withThisAliased(code: Code, taken: ReadonlySet<string> = new Set()): { code: Code; alias?: string } {
  const names = namesIn(textOf(code), "statements");
  if (!names?.free.has("this")) return { code };
  const alias = freeName("wrapper", (name) => taken.has(name) || names.all.has(name));
  return { code: concat(applyEdits(piecesOf(code), renamings(names.free, new Map([["this", alias]])))), alias };
}
