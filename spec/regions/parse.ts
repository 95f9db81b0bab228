// A user's file as a spec: its own text passes through, and its regions make way for what the directives write.
import { raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Source } from "../../base/source.js";
import { allImports, type Import } from "../../typescript/imports.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { Cursor, PAD } from "../parse/cursor.js";
import { readDirective } from "../parse/directive.js";
import { brokenDirective } from "../parse/nodes.js";
import type { Directive, Template, TemplateNode } from "../syntax.js";
import { importRegionOffset, layoutOf, layoutOfBroken, type DirectiveLines, type Layout } from "./layout.js";

export interface RegionFile {
  readonly layout: Layout;
  /** Those of `// @argsmith import …`. */
  readonly imports: readonly Import[];
  /** The node, with no text, that stands where the import region goes. */
  readonly importsAt: TemplateNode;
}

interface Parsed {
  readonly nodes: Template;
  readonly errors: readonly SpecError[];
  readonly regionFile?: RegionFile;
}

// // @argsmith import { f } from "./f.js"
function readImport({ sheet }: Layout, { span }: DirectiveLines): Import[] {
  const text = sheet.text.slice(span.start + 1, span.end).replaceAll(PAD, " ");
  const parsed = parseTypeScript(text, "import.ts");
  const offset = span.start + 1 + (parsed.kind === "error" ? parsed.offset : 0);
  const imports = parsed.kind === "tree" && parsed.tree.program.body.length === 1 ? allImports(parsed.tree, text) : [];
  if (imports.length > 0) return imports;
  const reason = parsed.kind === "error" ? parsed.reason : "Expected one import of names";
  return raise({ ...span, start: offset, end: offset + 1 }, "syntax-error", reason);
}

/** The doc comment on the line above a directive. */
function docAbove({ sheet, tree }: Layout, { start, span }: DirectiveLines): Template {
  const above = tree.comments?.findLast(({ end }) => end! <= start);
  if (above?.type !== "CommentBlock" || !above.value.startsWith("*")) return [];
  if (!/^[ \t]*\n$/.test(sheet.text.slice(above.end!, start))) return [];
  return [{ kind: "text", text: `/*${above.value}*/`, span: { ...span, start: above.start!, end: above.end! } }];
}

function readLines(layout: Layout, lines: DirectiveLines): Directive {
  const cursor = new Cursor(layout.sheet, lines.span.start, lines.span.end);
  return readDirective(cursor, (wanted) => (wanted === "doc" ? docAbove(layout, lines) : []));
}

/** Text to leave out, with the node that takes its place. */
interface Cut {
  readonly start: number;
  readonly end: number;
  readonly node?: TemplateNode;
}

function nodesAround(source: Source, cuts: readonly Cut[]): Template {
  const nodes: TemplateNode[] = [];
  let copied = 0;
  const copyTo = (end: number): void => {
    if (copied < end)
      nodes.push({ kind: "text", text: source.text.slice(copied, end), span: { source, start: copied, end } });
  };
  for (const { start, end, node } of cuts.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    copyTo(start);
    copied = Math.max(copied, end);
    if (node) nodes.push(node);
  }
  copyTo(source.text.length);
  return nodes;
}

function readLayout(layout: Layout): Parsed {
  const { source } = layout.sheet;
  const errors = [...layout.errors];
  if (layout.directives.length + layout.regions.length + errors.length === 0) return { nodes: [], errors };

  const imports: Import[] = [];
  const cuts: Cut[] = [...layout.regions];
  for (const lines of layout.directives) {
    const place = (node: Directive): void => void cuts.push({ start: lines.end, end: lines.end, node });
    try {
      if (lines.error) throw lines.error;
      if (lines.word === "import") imports.push(...readImport(layout, lines));
      else place(readLines(layout, lines));
    } catch (error) {
      place(brokenDirective(new Cursor(layout.sheet, lines.span.start, lines.span.end), error));
    }
  }
  const at = importRegionOffset(layout);
  const importsAt: TemplateNode = { kind: "text", text: "", span: { source, start: at, end: at } };
  const nodes = nodesAround(source, [...cuts, { start: at, end: at, node: importsAt }]);
  return {
    nodes,
    errors: [...new Set([...errors, ...layout.sheet.errors])],
    regionFile: { layout, imports, importsAt },
  };
}

function attempt(read: () => Parsed): Parsed {
  try {
    return read();
  } catch (error) {
    if (error instanceof SpecError) return { nodes: [], errors: [error] };
    throw error;
  }
}

export function parseRegionFile(source: Source): Parsed {
  const parsed = attempt(() => readLayout(layoutOf(source)));
  if (parsed.regionFile || parsed.errors[0]?.problem.code !== "syntax-error") return parsed;
  // While the user's own code is half typed, an editor still wants the directives.
  return { ...attempt(() => readLayout(layoutOfBroken(source))), errors: parsed.errors };
}
