// The shortest `@overloads` or `@expand` directive for a pattern.
import { loopRangesOf, NO_VARIABLES, sequenceOf, type LoopVariables } from "./loops.js";
import { descends } from "../infer/grouping.js";
import { constant } from "../infer/formula.js";
import { INDENT, layOut } from "./layout.js";
import { defineMacros, type NamedMacro } from "./macros.js";
import type { Pattern } from "../infer/patterns.js";
import { readingCost, flatten, type Box, type TextFragment } from "./fragments.js";
import { countersOf, formulasOf } from "../infer/shape.js";
import { printShape } from "./template.js";
import { least } from "../lists.js";

interface HeaderOption {
  readonly clauses: readonly string[];
  readonly variables: LoopVariables;
}

function headersOf({ grouping, shapes, levels }: Pattern): HeaderOption[] {
  const uses = shapes.flatMap(({ above, signature }) => [...formulasOf(signature), ...formulasOf(above)]);
  const [first, last] = [levels[0]!, levels.at(-1)!];
  // `n` rises with the size of the rung, and a tie goes to the `n` that counts the items of a repeat.
  const outer = loopRangesOf(NO_VARIABLES, "n", constant(first.values[0]!), constant(last.values[0]!), uses);
  return outer
    .filter(({ reversed }) => reversed === descends(levels))
    .flatMap((n) => {
      const clause = `n in ${sequenceOf(n)}`;
      if (!grouping.inner) return { clauses: [clause], variables: n.variables };
      const inner = loopRangesOf(n.variables, "m", constant(1), grouping.inner, uses);
      return inner.map((m) => ({ clauses: [clause, `m in ${sequenceOf(m)}`], variables: m.variables }));
    });
}

function defineLines({ name, parameter, body }: NamedMacro, width: number): string[] {
  const head = `${INDENT}@define ${name}(${parameter})`;
  return typeof body === "string" ? [`${head} = ${body}`] : [`${head} {`, ...layOut(body, width, 2), `${INDENT}}`];
}

function linesOf(
  { shapes, levels }: Pattern,
  { clauses, variables }: HeaderOption,
  fromZero: boolean,
  width: number,
): string[] {
  const counters = shapes.flatMap(({ above, signature }) => [signature, above].flatMap(countersOf));
  const models = levels[0]!.rungs;
  const context = { variables, usual: fromZero ? "0..n - 1" : "1..n", counters, isQuoted: true };
  const items = shapes.flatMap(({ above, signature, after }, variant) => [
    printShape(above, context),
    [...printShape(signature, { ...context, isQuoted: false }), models[variant]!.terminator],
    printShape(after, context),
  ]);
  const { macros, body } = defineMacros([{ kind: "box", open: "", close: "", separator: "", items }]);
  const part = (index: number): readonly TextFragment[] => (body[0] as Box).items[index]!;
  const rungs = shapes.flatMap((_, variant) => {
    const [above, after] = [flatten(part(3 * variant)), flatten(part(3 * variant + 2))];
    const signature = layOut(part(3 * variant + 1), width, 1, true);
    const comments = above === "" ? [] : above.split("\n").map((line) => INDENT + line);
    return [...comments, ...signature.slice(0, -1), `${signature.at(-1)} ${after}`.trimEnd()];
  });
  const header = [...clauses, ...(fromZero ? ["from 0"] : [])].join(", ").replace(/^n in (\d+\.\.\d+)$/, "$1");
  const word = models[0]!.isInFamily ? "expand" : "overloads";
  return [`${word} ${header} {`, ...macros.flatMap((macro) => defineLines(macro, width)), ...rungs, "}"];
}

/** The directive's lines, without the `@argsmith` before the first and the `// ` before each. */
export function directiveOf(pattern: Pattern, width: number): string[] {
  const options = headersOf(pattern).flatMap((header) => {
    const lines = linesOf(pattern, header, false, width);
    return lines.some((line) => line.includes("i in 0..n - 1"))
      ? [lines, linesOf(pattern, header, true, width)]
      : [lines];
  });
  return least(options, (lines) => readingCost(lines.join("")))!;
}
