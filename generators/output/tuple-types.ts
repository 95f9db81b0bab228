// A list is also written as a tuple type, where it is exported or the TypeScript around it uses its name as a type.
import { problem, SpecError, type Problem } from "../../base/diagnostics/diagnostics.js";
import { allImports } from "../../typescript/imports.js";
import { runtimePath, specifierOf } from "../../base/paths.js";
import { gapAt } from "../../typescript/places.js";
import { namesOf, TYPE } from "../../typescript/scopes.js";
import { textOf, type Piece } from "../code.js";
import { tupleType } from "../lists/list.js";
import type { ListBinding, ExpandState } from "../state/context.js";
import { asSpecError, report } from "../state/errors.js";
import { outputSpecifier } from "../state/include-imports.js";
import { Unanswered } from "../state/questions.js";
import { render } from "../template/render.js";
import { sameModule } from "./link.js";
import { marksOf, parseOutput, type ParsedOutput } from "./parse.js";

function declarationOf(list: ListBinding, isOwn: boolean): Piece[] {
  const { name, exported, directive, context } = list;
  try {
    const { typeParams, items } = list.get();
    // In a user's file the comments stay where they are, above the region.
    const comments = isOwn ? textOf(render(directive.comments, context)) : "";
    const text = `${comments && `${comments}\n`}${exported && isOwn ? "export " : ""}type ${name}${typeParams} = ${tupleType(items)};\n`;
    return [{ text, origin: directive.span, step: context.step }];
  } catch (error) {
    if (!(error instanceof Unanswered)) report(context.state, asSpecError(error, directive.span), context.step);
    return [];
  }
}

/** The output that exports a list's type, where that is another file than this one. */
function exporterOf({ exported, context: { file, state } }: ListBinding, path: string): string | undefined {
  if (!exported) return undefined;
  if (file.role !== "own") return outputSpecifier(file, state);
  return path === state.path ? undefined : specifierOf(runtimePath(state.path), state.path);
}

/** A tuple type may use another list as a type, so this goes on until none is added. */
export function addTupleTypes(
  output: ParsedOutput,
  state: ExpandState,
  done: ReadonlySet<ListBinding> = new Set(),
): ParsedOutput {
  const { path, text, tree } = output;
  const marks = marksOf(output.pieces, "lists");
  if (!tree || marks.length === 0) return output;
  const names = namesOf(tree);
  const imports = [...allImports(tree, text), ...(path === state.path ? state.offered : [])];
  const [added, handled] = [new Map<number, Piece[]>(), new Set(done)];

  for (const { mark, index, offset } of marks) {
    const { context, lists } = state.lists[mark.entry]!;
    for (const list of lists.filter((candidate) => !handled.has(candidate))) {
      const { name } = list;
      const isOwn = list.context.file === context.file && path === state.path;
      const refuse = (cause: Problem): void => report(state, new SpecError(context.instance.span, cause), context.step);
      const from = exporterOf(list, path);
      const imported = imports.find(({ local }) => local === name);
      if (from && imported && sameModule(imported.from, from)) continue;
      if (imported || (names.declared.get(name) ?? 0) & TYPE) {
        if (done.size === 0 && path === state.path) refuse(problem("list-named-like-type", name));
        continue;
      }
      if (!(list.exported && isOwn) && !names.free.get(name)?.some(({ meaning }) => meaning & TYPE)) continue;
      const kind = gapAt(tree, path, offset)?.place?.kind;
      if (from) state.offered.push({ local: name, imported: name, from, typeOnly: true, attributes: "" });
      else if (kind !== "module" && kind !== "block")
        refuse(problem("misplaced-directive", `The type \`${name}\` can't be declared here.`));
      else added.set(index, [...(added.get(index) ?? []), ...declarationOf(list, isOwn)]);
      handled.add(list);
    }
  }
  if (added.size === 0) return output;
  const pieces = output.pieces.flatMap((piece, index) => [piece, ...(added.get(index) ?? [])]);
  return addTupleTypes(parseOutput(path, pieces, state), state, handled);
}
