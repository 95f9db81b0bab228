import type { Spec } from "../spec/spec.js";
import { isDirective } from "../spec/syntax.js";
import { concat, piecesOf, type Piece } from "./code.js";
import { configScope } from "./directives/include.js";
import type { Context, ExpandState } from "./state/context.js";
import { bindDefinitions } from "./directives/definitions.js";
import { renderNodes } from "./template/render.js";

/** The text of the spec's own output, with marks around what each directive wrote. Wrappers are still to come. */
export function renderSpec({ source, nodes, regionFile }: Spec, state: ExpandState): Piece[] {
  const root: Context = {
    state,
    file: { source, nodes, role: "own", packagePath: undefined },
    scope: configScope(state),
    from: 1,
    step: undefined,
    instance: { id: state.path, span: { source, start: 0, end: 0 }, outer: undefined },
  };
  const code = renderNodes(nodes, bindDefinitions(nodes, root), (node, part) => {
    if (node === regionFile?.importsAt) return { text: "", mark: { kind: "imports" } };
    if (!isDirective(node)) return part;
    const bound = (kind: "begin" | "end"): Piece => ({ text: "", mark: { kind, directive: node } });
    // In a user's file, these line ends are where the region's markers will go.
    const lineEnd = regionFile ? "\n" : "";
    return concat([bound("begin"), lineEnd, part, lineEnd, bound("end")]);
  });
  return piecesOf(code);
}
