// Expands each directive as `argsmith` will, and compares what it writes with the rungs that it is to replace.
import { expand } from "../generators/expand.js";
import type { Environment } from "../generators/expansion.js";
import { spliceRegions } from "../spec/regions/splice.js";
import { layoutOf, type Layout } from "../spec/regions/layout.js";
import { positionAt, withLineFeeds } from "../base/source.js";
import { unwrap } from "./find/comment-tree.js";
import { textOf, type Ladder } from "./ladders/choose.js";
import { replacementOf, rewrite, withoutRegions, type Replacement } from "./rewrite.js";
import { findRuns, holds, type Rung, type Range } from "./find/rungs.js";

export interface Tools {
  readonly environment: Environment;
  /** Formats a whole file, as the project's formatter does. */
  format(text: string): Promise<string>;
}

/** What may take the ladder's place, or why nothing may. */
export type Verdict = Replacement | { readonly failure: string };

const POSITIONS = new Set(["start", "end", "loc", "extra"]);

/** A syntax tree without its positions and its redundant brackets. */
function shapeOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(shapeOf);
  if (typeof value !== "object" || value === null) return value;
  const node = value as Record<string, unknown>;
  if (node.type === "TSParenthesizedType") return shapeOf(node.typeAnnotation);
  const keys = Object.keys(node).filter((key) => !POSITIONS.has(key) && node[key] !== undefined);
  return keys.sort().map((key) => [key, shapeOf(node[key])]);
}

function differenceOf(written: readonly Rung[], generated: readonly Rung[]): string | undefined {
  if (written.length !== generated.length) return `It writes ${generated.length} rungs, not ${written.length}.`;
  const commentsOf = ({ above, inside, after }: Rung): string[] =>
    [above, inside, after].map((comments) => unwrap(textOf(comments, "\n"), "all"));
  const differs = (view: (rung: Rung) => unknown): number =>
    written.findIndex((rung, index) => JSON.stringify(view(rung)) !== JSON.stringify(view(generated[index]!))) + 1;
  const [inTree, inComments] = [differs(({ node }) => shapeOf(node)), differs(commentsOf)];
  if (inTree > 0) return `Once formatted, rung ${inTree} is \`${generated[inTree - 1]!.signature.text}\`.`;
  return inComments > 0 ? `Once formatted, the comments of rung ${inComments} differ.` : undefined;
}

/** `layout` is that of the file with line feeds. One run of the formatter serves all of its ladders. */
export async function prove(layout: Layout, ladders: readonly Ladder[], tools: Tools): Promise<Map<Ladder, Verdict>> {
  if (ladders.length === 0) return new Map();
  const { path, text } = layout.sheet.source;
  const replacements = ladders.map((ladder) => replacementOf(text, ladder));
  const source = { path, text: rewrite(withoutRegions(layout), replacements) };
  const expansion = expand(source, tools.environment);

  if (expansion.kind !== "done") {
    const diagnostics = expansion.kind === "failed" ? expansion.diagnostics : [];
    const ends = [...source.text.matchAll(/^[ \t]*\/\/ #endregion argsmith$/gm)].map(
      ({ index }) => positionAt(source.text, index).line,
    );
    const errors = replacements.map(({ directive }, index) =>
      diagnostics.find(({ line }) => ends[index]! - directive.length - 1 <= line && line <= ends[index]!),
    );
    const failure = diagnostics[0]?.message ?? "The file's definitions need the compiler.";
    if (!errors.some(Boolean)) return new Map(ladders.map((ladder) => [ladder, { failure }]));
    const verdicts = await prove(
      layout,
      ladders.filter((_, index) => !errors[index]),
      tools,
    );
    errors.forEach((error, index) => error && verdicts.set(ladders[index]!, { failure: error.message }));
    return verdicts;
  }

  const result = { path, text: withLineFeeds(await spliceRegions(source, expansion.drafts[0]!.text, tools.format)) };
  const after = layoutOf(result);
  const isGenerated = (signature: Range): boolean => after.regions.some((region) => holds(region, signature));
  const rungs = findRuns(after, (signatures) => signatures.some(isGenerated)).flat();
  return new Map(
    ladders.map((ladder, index): [Ladder, Verdict] => {
      const { content } = after.regions[index]!;
      const failure = differenceOf(
        ladder.rungs,
        rungs.filter((rung) => holds(content, rung)),
      );
      const lines = result.text.slice(content.start, content.end - 1).split("\n");
      return [ladder, failure ? { failure } : { ...replacements[index]!, content: lines }];
    }),
  );
}
