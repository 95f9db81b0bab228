// Puts the call of the target into the user's body, in the form that each `#call` needs where it stands.
import type { Edit } from "../../../base/edits.js";
import type { NodePath, Use } from "../../../typescript/scopes.js";
import type { Parameter } from "../../../typescript/signature.js";
import { namesIn, renamings, replacing } from "../../../typescript/snippets.js";
import { applyEdits, concat, joinPieces, pieceAt, type Code } from "../../code.js";
import type { Call, Wrapper } from "../wrapper.js";
import { asOperand } from "./call.js";
import { ARGS, CALL, renderBody } from "./variables.js";

/** Under `chain`, the call is a statement, and another expression, such as `this`, stands for its result. */
export interface Chained {
  readonly statement: string;
  readonly value: string;
}

export interface BodyValues {
  readonly call: Call;
  readonly args: string;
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

function callEdits(use: Use, { call, chained }: BodyValues, body: Parsed): Edit[] {
  const parent = use.path.parent!;
  if (parent.node.type === "ExpressionStatement") {
    const needsBraces = call.isChoice && !isInList(parent);
    const text = needsBraces ? `{\n${call.statement}\n}` : guarded(call.statement, parent, body);
    return [{ ...rangeOf(parent, body), text }];
  }
  return chained ? chainEdits(use, chained(), body) : [replacing(CALL, use, guarded(asOperand(call), use.path, body))];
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
    const direct = renderBody(wrapper, parameters, call, values.args);
    const all = namesIn(joinPieces(direct), "statements")?.all;
    const typed = renamings(all, renames).filter(({ start }) => pieceAt(direct, start)?.verbatim);
    return concat(applyEdits(direct, typed));
  }
  const body = { text, offset: names.offset };
  const edits = [
    ...renamings(names.all, renames),
    ...calls.toSorted((a, b) => a.start - b.start).flatMap((use) => callEdits(use, values, body)),
    ...args.map((use) => replacing(ARGS, use, guarded(values.args, use.path, body))),
  ];
  return concat(applyEdits(pieces, edits));
}
