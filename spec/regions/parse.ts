// A user's file as a spec: its own text passes through, and its regions make way for what the directives write.
import { raise, resultOrError, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Source } from "../../base/source.js";
import { allImports, type Import } from "../../typescript/imports.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { Cursor, PAD } from "../parse/cursor.js";
import { readDirective } from "../parse/directive.js";
import { brokenDirective } from "../parse/nodes.js";
import type { Directive, Template, TemplateNode } from "../syntax.js";
import { importRegionOffset, usersImportsOf } from "./import-region.js";
import { inWholeLines, layoutOf, layoutOfBroken, type DirectiveLines, type Layout } from "./layout.js";

export interface RegionFile {
  readonly layout: Layout;
  /** Those of `// @argsmith import …`. */
  readonly imports: readonly Import[];
  /** The node, with no text, that stands where the import region goes. */
  readonly importsAt: TemplateNode;
}

interface RegionSpec {
  readonly source: Source;
  readonly nodes: Template;
  readonly errors: readonly SpecError[];
  readonly regionFile?: RegionFile;
}

// // @argsmith import { f } from "./f.js"
function readImport({ input }: Layout, { span }: DirectiveLines): Import[] {
  const text = input.text.slice(span.start + 1, span.end).replaceAll(PAD, " ");
  const parsed = parseTypeScript(text, "import.ts");
  const offset = span.start + 1 + (parsed.kind === "error" ? parsed.offset : 0);
  const imports = parsed.kind === "tree" && parsed.tree.program.body.length === 1 ? allImports(parsed.tree, text) : [];
  if (imports.length > 0) return imports;
  const reason = parsed.kind === "error" ? parsed.reason : "Expected one import of names";
  return raise({ ...span, start: offset, end: offset + 1 }, "syntax-error", reason);
}

function textNode(source: Source, start: number, end: number): TemplateNode {
  return { kind: "text", text: source.text.slice(start, end), span: { source, start, end } };
}

/** The doc comment on the line above a directive. */
function docAbove({ input, tree }: Layout, { start }: DirectiveLines): Template {
  const above = tree.comments?.findLast(({ end }) => end! <= start);
  if (above?.type !== "CommentBlock" || !above.value.startsWith("*")) return [];
  if (!/^[ \t]*\n$/.test(input.text.slice(above.end!, start))) return [];
  return [textNode(input.source, above.start!, above.end!)];
}

function readLines(layout: Layout, lines: DirectiveLines): Directive {
  const cursor = new Cursor(layout.input, lines.span.start, lines.span.end);
  if (lines.word === "loose")
    cursor.part(lines.span.end, lines.span.end).expected("`overloads`, `forward` or `expand`");
  const directive = readDirective(cursor, (wanted) => (wanted === "doc" ? docAbove(layout, lines) : []));
  if (lines.isLoose && directive.kind === "expand" && directive.path)
    raise(directive.path.span, "misplaced-clause", "to", "a loose directive writes a region of this file");
  return directive;
}

/** A range of the file to leave out, such as a region, and the node to put in its place. */
interface Cut {
  readonly start: number;
  readonly end: number;
  readonly node?: TemplateNode;
}

function nodesAround(source: Source, cuts: readonly Cut[]): Template {
  const nodes: TemplateNode[] = [];
  let copied = 0;
  const copyTo = (end: number): void => {
    if (copied < end) nodes.push(textNode(source, copied, end));
  };
  for (const { start, end, node } of cuts.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    copyTo(start);
    copied = Math.max(copied, end);
    if (node) nodes.push(node);
  }
  copyTo(source.text.length);
  return nodes;
}

function readLayout(shared: Layout): RegionSpec {
  // A layout serves each expansion of its file, and each collects its own errors.
  const layout = { ...shared, input: { ...shared.input, errors: [] } };
  const { source } = layout.input;
  const errors = [...layout.errors];
  if (layout.directives.length + layout.regions.length + errors.length === 0) return { source, nodes: [], errors };

  const imports: Import[] = [];
  const cuts: Cut[] = [...layout.regions];
  for (const lines of layout.directives) {
    const place = (node: Directive): void => void cuts.push({ start: lines.end, end: lines.end, node });
    try {
      if (lines.error) throw lines.error;
      if (lines.isLoose && /^(?:import|args|apply|define|use|include)$/.test(lines.word))
        raise(lines.span, "misplaced-clause", "loose", "only `overloads`, `forward` and `expand` can be loose");
      if (lines.word === "import") imports.push(...readImport(layout, lines));
      else place(readLines(layout, lines));
    } catch (error) {
      place(brokenDirective(new Cursor(layout.input, lines.span.start, lines.span.end), error));
    }
  }
  const at = importRegionOffset(layout);
  const importsAt = textNode(source, at, at);
  cuts.push({ start: at, end: at, node: importsAt });
  // Such an import may be a directive's target, so it is read as the user's own text, just below its region.
  for (const { start, end } of usersImportsOf(layout)) {
    const below = layout.importRegion!.end;
    for (const node of [textNode(source, start!, end!), textNode(source, below - 1, below)])
      cuts.push({ start: below, end: below, node });
  }
  const nodes = nodesAround(source, cuts);
  return {
    source,
    nodes,
    errors: [...new Set([...errors, ...layout.input.errors])],
    regionFile: { layout, imports, importsAt },
  };
}

function attempt(read: (saved: Source) => Layout, saved: Source): RegionSpec {
  const spec = resultOrError(() => readLayout(read(saved)));
  return spec instanceof SpecError ? { source: inWholeLines(saved), nodes: [], errors: [spec] } : spec;
}

export function parseRegionFile(saved: Source): RegionSpec {
  const parsed = attempt(layoutOf, saved);
  if (parsed.regionFile || parsed.errors[0]?.problem.code !== "syntax-error") return parsed;
  // While the user's own code is half typed, an editor still wants the directives.
  return { ...attempt(layoutOfBroken, saved), errors: parsed.errors };
}
