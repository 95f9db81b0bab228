// Quick fixes: the ready fix of an error, and bringing a stale output up to date. The editor makes the edits.
import type { CodeAction, Diagnostic, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { suggestionIn } from "../../base/diagnostics/catalogue/entry.js";
import { basename } from "../../base/paths.js";
import type { PlannedFile } from "../../engine/plan.js";
import { directiveAt } from "../reading/reading.js";
import type { Snapshot } from "../snapshot.js";
import { hintsFor, planOf } from "./diagnostics.js";

type UriOf = (path: string) => string;

const overlap = (a: Range, b: Range): boolean => a.start.line <= b.end.line && b.start.line <= a.end.line;

/** The edit that an error's own advice spells out, if it does. */
function readyFix(
  snapshot: Snapshot,
  path: string,
  { range, code, message }: Diagnostic,
): { title: string; edit: TextEdit } | undefined {
  const document = snapshot.document(path);
  const [wrong, lines] = [document.getText(range), (message as string).split("\n")];
  const advice = lines.at(-1)!;
  const meant = code === "type-error" ? /Did you mean '([^']+)'\?/.exec(lines[0]!)?.[1] : suggestionIn(advice);
  // The error may cover the `@`, the `#` or the quotes around the word.
  const [, opening, closing] = /^([@#"']?)[-$\p{ID_Continue}]+(["']?)$/u.exec(wrong) ?? [];
  if (meant && opening !== undefined && (code !== "type-error" || opening !== "#")) {
    return {
      title: `Change to ${meant}`,
      edit: { range, newText: opening + meant.replace(/^[@#"]|"$/g, "") + closing },
    };
  }
  if (advice === "Remove it.") {
    const blank = /^[ \t]*/.exec(document.getText().slice(document.offsetAt(range.end)))![0];
    const end = { ...range.end, character: range.end.character + blank.length };
    return { title: `Remove ${wrong}`, edit: { range: { ...range, end }, newText: "" } };
  }
  const names = /^Write `\* except \{ (.+) \}`\.$/.exec(advice)?.[1];
  const clauses = directiveAt(snapshot.reading(path), document.offsetAt(range.start))?.clauses ?? [];
  const star = clauses[0]?.units.findLast(({ text }) => text === "*");
  if (!names || !star) return undefined;
  const written = clauses.find(({ keyword }) => keyword === "except")?.units[0];
  const replaced = snapshot.rangeOf(path, written ?? { start: star.end, end: star.end });
  return {
    title: "Leave these members out",
    edit: { range: replaced, newText: `${written ? "" : " except "}{ ${names} }` },
  };
}

/** One edit of the lines that differ, so that the cursor and the folds around them stay. */
function editFor({ before, after }: PlannedFile): TextEdit {
  const [old, wanted] = [before?.text ?? "", after.text];
  const [oldLines, newLines] = [old, wanted].map((text) => text.split(/(?<=\n)/)) as [string[], string[]];
  const most = Math.min(oldLines.length, newLines.length);
  let [above, below] = [0, 0];
  while (above < most && oldLines[above] === newLines[above]) above++;
  while (below < most - above && oldLines.at(-1 - below) === newLines.at(-1 - below)) below++;
  const document = TextDocument.create("", "", 0, old);
  const startOf = (line: number): Range["start"] => document.positionAt(oldLines.slice(0, line).join("").length);
  const range = { start: startOf(above), end: startOf(oldLines.length - below) };
  return { range, newText: newLines.slice(above, newLines.length - below).join("") };
}

function mending(stale: readonly PlannedFile[], uriOf: UriOf): WorkspaceEdit {
  if (stale.every(({ before }) => before)) {
    return { changes: Object.fromEntries(stale.map((file) => [uriOf(file.path), [editFor(file)]])) };
  }
  const documentChanges = stale.flatMap((file) => [
    ...(file.before ? [] : [{ kind: "create" as const, uri: uriOf(file.path) }]),
    { textDocument: { uri: uriOf(file.path), version: null }, edits: [editFor(file)] },
  ]);
  return { documentChanges };
}

/** `shown` are the diagnostics that the file has now. */
export async function quickFixes(
  snapshot: Snapshot,
  path: string,
  range: Range,
  shown: readonly Diagnostic[],
  uriOf: UriOf,
): Promise<CodeAction[]> {
  const actions = shown
    .filter((diagnostic) => overlap(diagnostic.range, range))
    .flatMap((diagnostic): CodeAction[] => {
      const fix = readyFix(snapshot, path, diagnostic);
      if (!fix) return [];
      return [
        {
          title: fix.title,
          kind: "quickfix",
          diagnostics: [diagnostic],
          isPreferred: true,
          edit: { changes: { [uriOf(path)]: [fix.edit] } },
        },
      ];
    });
  // An editor asks whenever the cursor moves, and formatting is too slow for that. A hint is always on a directive.
  const { directives, spec } = snapshot.reading(path);
  const places = [
    ...directives.map(({ head }) => head),
    ...(spec.regionFile?.layout.regions ?? []),
    { start: 0, end: 0 },
  ];
  if (!places.some((place) => overlap(snapshot.rangeOf(path, place), range))) return actions;

  const { stale } = await planOf(snapshot, path);
  const diagnostics = hintsFor(snapshot, path, stale).map(({ diagnostic }) => diagnostic);
  if (diagnostics.length === 0) return actions;
  const title =
    stale.length > 1
      ? `Update ${stale.length} generated files`
      : stale[0]!.path === path
        ? "Update the regions"
        : `Update ${basename(stale[0]!.path)}`;
  return [...actions, { title, kind: "quickfix", diagnostics, edit: mending(stale, uriOf) }];
}
