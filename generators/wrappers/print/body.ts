// Puts the call of the target into the user's body, in the form that each `#call` needs where it stands.
import type { Edit } from "../../../base/edits.js";
import type { NodePath, Use } from "../../../typescript/scopes.js";
import type { Parameter } from "../../../typescript/signature.js";
import { namesIn, renamings, replacing } from "../../../typescript/snippets.js";
import { codeTokens } from "../../../typescript/tokens.js";
import { applyEdits, concat, joinPieces, pieceAt, type Code } from "../../code.js";
import type { Branches, Wrapper } from "../wrapper.js";
import { asOperand, asStatement } from "./call.js";
import { ARGS, CALL, renderBody } from "./variables.js";

/** Under `chain`, the call is a statement, and another expression, such as `this`, stands for its result. */
export interface Chained {
  readonly statement: string;
  readonly value: string;
}

export interface BodyValues {
  readonly call: Branches;
  readonly args: Branches;
  /** `return #call;` becomes the call alone. */
  readonly dropsResult: boolean;
  /** Each call of it may declare a new variable. */
  readonly chained: (() => Chained) | undefined;
}

/** A body with `CALL` and `ARGS` in it. Its nodes count from `offset` characters before it. */
interface Parsed {
  readonly text: string;
  readonly offset: number;
}

const rangeOf = ({ node }: NodePath, { offset }: Parsed): Omit<Edit, "text"> => ({
  start: node.start! - offset,
  end: node.end! - offset,
});

const BRANCHING = ["IfStatement", "CatchClause"];

const isInList = ({ parent }: NodePath): boolean => ["BlockStatement", "SwitchCase"].includes(parent?.node.type ?? "");

/** In a body without semicolons, a `(` or `[` that starts a statement would continue the line before. */
function guarded(text: string, path: NodePath, body: Parsed): string {
  let outer = path;
  while (outer.parent && outer.parent.node.start === path.node.start) outer = outer.parent;
  if (!isInList(outer) || !/^[([]/.test(text)) return text;
  const before = body.text.slice(0, rangeOf(path, body).start).trimEnd();
  return /(?:^|[;{])$/.test(before) ? text : `;${text}`;
}

/** The `return #call` or `const x = #call` of which the call is the whole value, with or without `await`. */
function statementAround({ parent }: NodePath): NodePath | undefined {
  if (parent?.node.type === "AwaitExpression") return statementAround(parent);
  if (parent?.node.type === "ReturnStatement") return parent;
  const declaration = parent?.node.type === "VariableDeclarator" ? parent.parent : undefined;
  const isAlone = declaration?.node.type === "VariableDeclaration" && declaration.node.declarations.length === 1;
  return isAlone && isInList(declaration) ? declaration : undefined;
}

function chainEdits(use: Use, { statement, value }: Chained, body: Parsed): Edit[] {
  const holder = statementAround(use.path);
  if (holder) {
    const { start, end } = rangeOf(holder, body);
    const [opening, closing] = isInList(holder) ? ["", ""] : ["{\n", "\n}"];
    const isAwaited = use.path.parent!.node.type === "AwaitExpression";
    return [
      { start, end: start, text: `${opening}${guarded(statement, holder, body)}\n` },
      replacing(CALL, use, isAwaited ? `(${value})` : value),
      { start: end, end, text: closing },
    ];
  }
  const block = `{\n${statement}\nreturn ${value};\n}`;
  const { node, parent } = use.path;
  const isArrowBody = parent?.node.type === "ArrowFunctionExpression" && !node.extra?.["parenthesized"];
  return [replacing(CALL, use, isArrowBody ? block : guarded(`(() => ${block})()`, use.path, body))];
}

/** Whether nothing runs after this statement but a `finally`, so that it needs no `return;`. */
function endsFunction({ node, parent }: NodePath): boolean {
  const outer = parent?.node;
  if (!outer || "params" in outer) return true;
  if (outer.type === "BlockStatement") return outer.body.at(-1) === node && endsFunction(parent);
  const isBranch = outer.type === "TryStatement" ? outer.finalizer !== node : BRANCHING.includes(outer.type);
  return isBranch && endsFunction(parent);
}

function callEdits(use: Use, { call, chained, dropsResult }: BodyValues, body: Parsed): Edit[] {
  const parent = use.path.parent!;
  const { node } = parent;
  const prefix =
    node.type === "AwaitExpression" ? "await " : node.type === "YieldExpression" && node.delegate ? "yield* " : "";
  const statement = prefix ? parent.parent! : parent;
  const isDropped = dropsResult && node.type === "ReturnStatement";
  if (statement.node.type === "ExpressionStatement" || isDropped) {
    const ending = isDropped && !endsFunction(statement) ? "\nreturn;" : "";
    const text = asStatement(call, prefix) + ending;
    const needsBraces = (call.length > 1 || ending !== "") && !isInList(statement);
    return [{ ...rangeOf(statement, body), text: needsBraces ? `{\n${text}\n}` : guarded(text, statement, body) }];
  }
  return chained ? chainEdits(use, chained(), body) : [replacing(CALL, use, guarded(asOperand(call), use.path, body))];
}

/** `log(...#args)` gives `log(a, b)`, not `log(...[a, b])`. With no arguments, the comma after it goes too. */
function argsEdit(use: Use, args: Branches, body: Parsed): Edit {
  const spread = use.path.parent!;
  const isSpread = spread.node.type === "SpreadElement" && spread.parent!.node.type !== "ObjectExpression";
  if (!isSpread || args.length > 1) return replacing(ARGS, use, guarded(asOperand(args), use.path, body));
  const { start, end } = rangeOf(spread, body);
  const text = args[0]!.text.slice(1, -1);
  const next = text === "" ? codeTokens(body.text.slice(end))[0] : undefined;
  return { start, end: next?.text === "," ? end + next.end : end, text };
}

export function writeBody(wrapper: Wrapper, parameters: readonly Parameter[], values: BodyValues): Code {
  const pieces = renderBody(wrapper, parameters);
  const text = joinPieces(pieces);
  const names = namesIn(text, "statements");
  const [calls = [], args = []] = [names?.free.get(CALL), names?.free.get(ARGS)];
  const renames = wrapper.renamed ?? new Map<string, string>();
  const mentions = text.split(CALL).length + text.split(ARGS).length - 2;
  if (!names || mentions > calls.length + args.length) {
    // The call is also quoted, as in `log("#call")`, and only the template knows how to escape it there.
    const chained = values.chained?.();
    const call = chained ? `(() => { ${chained.statement} return ${chained.value}; })()` : asOperand(values.call);
    const direct = renderBody(wrapper, parameters, call, asOperand(values.args));
    const all = namesIn(joinPieces(direct), "statements")?.all;
    const typed = renamings(all, renames).filter(({ start }) => pieceAt(direct, start)?.verbatim);
    return concat(applyEdits(direct, typed));
  }
  // The call goes in by edits, so an editor hears what `#call` and `#args` give only if they are also rendered.
  if (wrapper.forward.isObserved) renderBody(wrapper, parameters, asOperand(values.call), asOperand(values.args));
  const body = { text, offset: names.offset };
  const edits = [
    ...renamings(names.all, renames),
    ...calls.toSorted((a, b) => a.start - b.start).flatMap((use) => callEdits(use, values, body)),
    ...args.map((use) => argsEdit(use, values.args, body)),
  ];
  return concat(applyEdits(pieces, edits));
}
