// The shortest `@overloads` directive for a pattern.
import { bindingsOf, NO_SCOPE, sequenceOf, type Scope } from "../infer/bindings.js";
import { descends } from "../find/grouping.js";
import { constant } from "../infer/formula.js";
import { INDENT, layOut } from "./layout.js";
import { defineMacros } from "./macros.js";
import type { Pattern } from "../infer/patterns.js";
import { effortOf, flatten, shortest, type Box, type Macro, type Piece } from "./pieces.js";
import { countersOf, formulasOf } from "../infer/template.js";
import { write } from "./template.js";

interface Header {
  readonly clauses: readonly string[];
  readonly scope: Scope;
}

function headersOf({ course, templates, steps }: Pattern): Header[] {
  const uses = templates.flatMap(({ above, signature }) => [...formulasOf(signature), ...formulasOf(above)]);
  const [first, last] = [steps[0]!, steps.at(-1)!];
  // `n` rises with the size of the rung, and a tie goes to the `n` that counts the items of a repeat.
  const outer = bindingsOf(NO_SCOPE, "n", constant(first.values[0]!), constant(last.values[0]!), uses);
  return outer
    .filter(({ reversed }) => reversed === descends(steps))
    .flatMap((n) => {
      const clause = `n in ${sequenceOf(n)}`;
      if (!course.inner) return { clauses: [clause], scope: n.scope };
      const inner = bindingsOf(n.scope, "m", constant(1), course.inner, uses);
      return inner.map((m) => ({ clauses: [clause, `m in ${sequenceOf(m)}`], scope: m.scope }));
    });
}

function defineLines({ name, parameter, body }: Macro, width: number): string[] {
  const head = `${INDENT}@define ${name}(${parameter})`;
  return typeof body === "string" ? [`${head} = ${body}`] : [`${head} {`, ...layOut(body, width, 2), `${INDENT}}`];
}

function linesOf({ templates }: Pattern, { clauses, scope }: Header, fromZero: boolean, width: number): string[] {
  const oddNames = templates
    .flatMap(({ above, signature }) => [signature, above].flatMap(countersOf))
    .filter(({ odd }) => odd);
  const place = { scope, usual: fromZero ? "0..n - 1" : "1..n", oddNames, isQuoted: true };
  const items = templates.flatMap(({ above, signature, after }) => [
    write(above, place),
    [...write(signature, { ...place, isQuoted: false }), ";"],
    write(after, place),
  ]);
  const { macros, body } = defineMacros([{ kind: "box", open: "", close: "", separator: "", items }]);
  const part = (index: number): readonly Piece[] => (body[0] as Box).items[index]!;
  const rungs = templates.flatMap((_, variant) => {
    const [above, after] = [flatten(part(3 * variant)), flatten(part(3 * variant + 2))];
    const signature = layOut(part(3 * variant + 1), width, 1, true);
    const comments = above === "" ? [] : above.split("\n").map((line) => INDENT + line);
    return [...comments, ...signature.slice(0, -1), `${signature.at(-1)} ${after}`.trimEnd()];
  });
  const header = [...clauses, ...(fromZero ? ["from 0"] : [])].join(", ").replace(/^n in (\d+\.\.\d+)$/, "$1");
  return [`@argsmith overloads ${header} {`, ...macros.flatMap((macro) => defineLines(macro, width)), ...rungs, "}"];
}

/** The directive's lines, without the `// ` before each. */
export function directiveOf(pattern: Pattern, width: number): string[] {
  const options = headersOf(pattern).flatMap((header) => {
    const lines = linesOf(pattern, header, false, width);
    return lines.some((line) => line.includes("i in 0..n - 1"))
      ? [lines, linesOf(pattern, header, true, width)]
      : [lines];
  });
  return shortest(options, (lines) => effortOf(lines.join("")));
}
