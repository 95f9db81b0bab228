import type { Directive } from "../../spec/syntax.js";
import { concat, type Code } from "../code.js";
import { enter, type Context, type Directives } from "../state/context.js";
import { asSpecError, reportThrown } from "../state/errors.js";
import { Unanswered } from "../state/questions.js";
import { expandApply } from "./apply.js";
import { evaluateList, expandArgs, listOf } from "./args.js";
import { expandDefine } from "./define.js";
import { bindDefinitions } from "./definitions.js";
import { expandExpand } from "./expand.js";
import { expandForward } from "./forward.js";
import { expandInclude } from "./include.js";
import { expandOverloads } from "./overloads.js";
import { expandUse } from "./use.js";

function dispatch(directive: Directive, context: Context): Code {
  switch (directive.kind) {
    case "args":
      return expandArgs(directive, context);
    case "forward":
      return expandForward(directive, context);
    case "overloads":
      return expandOverloads(directive, context);
    case "apply":
      return expandApply(directive, context);
    case "expand":
      return expandExpand(directive, context);
    case "define":
      return expandDefine(directive, context);
    case "use":
      return expandUse(directive, context);
    case "include":
      return expandInclude(directive, context);
    case "broken":
      throw directive.error;
  }
}

/** The names that a waiting directive will declare where it stands, if they are known. */
function declaredBy(directive: Directive, context: Context): string[] | undefined {
  if (directive.kind === "args") return [listOf(directive, context)?.name ?? ""];
  return directive.kind === "define" || (directive.kind === "expand" && directive.path) ? [] : undefined;
}

/** A directive with an error writes nothing, and one that waits for an answer leaves a mark. The others go on. */
function expandDirective(directive: Directive, outer: Context): Code {
  const context = enter(outer, directive.span);
  try {
    return dispatch(directive, context);
  } catch (thrown) {
    if (thrown instanceof Unanswered) {
      const declares = declaredBy(directive, context);
      return concat([{ text: "", mark: { kind: "pending", instance: context.instance, declares } }]);
    }
    const error = asSpecError(thrown, directive.span);
    // A macro that calls itself twice would otherwise meet the depth limit on every branch.
    if (error.problem.code === "too-deep" && outer.instance.outer) throw error;
    reportThrown(error, directive.span, context);
    return concat([]);
  }
}

export const directives: Directives = { expandDirective, bindDefinitions, evaluateList };
