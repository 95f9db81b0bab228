// Writes each `@forward` and `@apply`, now that the text around it tells its place.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import { gapAt } from "../../typescript/places.js";
import { codeTokens } from "../../typescript/tokens.js";
import { concat, piecesOf, type Code, type Piece } from "../code.js";
import { spendWork, type ExpandState } from "../state/context.js";
import { reportThrown } from "../state/errors.js";
import { ask, Unanswered } from "../state/questions.js";
import { Neighbours, type Neighbour } from "../wrappers/neighbours.js";
import { holdsSignatures } from "../wrappers/print/declaration.js";
import { marksOf, parseOutput, type ParsedOutput } from "./parse.js";

/** A directive that was written or is waiting, and the others in its class, object or module. */
interface Attempt {
  readonly directive: Neighbour;
  readonly neighbours: Neighbours;
}

/** What the directives of one output share. */
interface Pass {
  readonly output: ParsedOutput;
  /** By the start of the class, object or module, and by the static side. */
  readonly containers: Map<string, Neighbours>;
  /** The words of the output, and for each container also the names that were made up in it. */
  readonly words: Map<number | undefined, Set<string>>;
}

type Deferred = ExpandState["deferred"][number] & { readonly offset: number };

function attempt(pass: Pass, { context, wrapper, offset }: Deferred): Attempt {
  const { path, text, tree } = pass.output;
  const { span } = context.instance;
  const { place, container, ownerType } = gapAt(tree!, path, offset) ?? {};
  if (!place)
    raise(span, "misplaced-directive", "A function can be written only where a statement or a member may begin.");
  const key = `${container} ${wrapper.modifiers.has("static")}`;
  const neighbours = getOrAdd(pass.containers, key, () => new Neighbours(place));

  let directive: Neighbour = { ...wrapper, span, written: undefined };
  try {
    const written = wrapper.write({
      place,
      ownerType,
      ask: (question, at) => ask(context, question, at, path),
      words: () => getOrAdd(pass.words, container, () => new Set(codeTokens(text).map((token) => token.text))),
      writtenBefore() {
        const paths = neighbours.pathsTo(wrapper);
        if (!paths) throw new Unanswered();
        return paths;
      },
    });
    spendWork(context, span, written.code.size >> 2);
    directive = { ...directive, written };
  } catch (error) {
    if (!(error instanceof Unanswered)) throw error;
  }
  neighbours.add(directive);
  return { directive, neighbours };
}

/** Whether the line before `offset` ends a statement or a member, and is no comment. */
function followsCode(text: string, offset: number): boolean {
  const line = text
    .slice(Math.max(0, offset - 300), offset)
    .trimEnd()
    .split("\n")
    .at(-1)!
    .trimStart();
  return /[;,}]$/.test(line) && !/^(?:\/\/|\/?\*)/.test(line);
}

function piecesFor({ directive, neighbours }: Attempt, { context, offset }: Deferred, text: string): Piece[] {
  const { instance, step } = context;
  const { declares, forward, modifiers, written } = directive;
  const { place } = neighbours;
  if (!written) {
    const side = forward && { static: modifiers.has("static") };
    return [{ text: "", mark: { kind: "pending", instance, declares, place, forward: side } }];
  }
  const parts: Code[] = [...neighbours.namespacesOf(directive), written.code].filter(({ size }) => size > 0);
  // Functions with bodies stand between blank lines, but stay next to a comment above them.
  const blankLine = holdsSignatures(place) ? "" : "\n";
  const code = concat([followsCode(text, offset) ? blankLine : "", concat(parts, "\n\n"), blankLine]);
  return [
    { text: "", mark: { kind: "wrappers-begin" } },
    ...piecesOf(code).map((piece) => ({ ...piece, origin: piece.origin ?? instance.span, step: piece.step ?? step })),
    { text: "", mark: { kind: "wrappers-end" } },
  ];
}

/** A body may hold directives too, so this goes on until none is left. */
export function writeWrappers(output: ParsedOutput, state: ExpandState): ParsedOutput {
  const marks = new Map(
    marksOf(output.pieces, "deferred").map(({ mark, index, offset }) => [
      index,
      { ...state.deferred[mark.entry]!, offset },
    ]),
  );
  if (marks.size === 0 || !output.tree) return output;
  const pass: Pass = { output, containers: new Map(), words: new Map() };
  const attempts = new Map<number, Attempt>();
  for (const [index, mark] of marks) {
    try {
      attempts.set(index, attempt(pass, mark));
    } catch (thrown) {
      reportThrown(thrown, mark.context.instance.span, mark.context);
    }
  }
  const pieces = output.pieces.flatMap((piece, index) => {
    const [mark, done] = [marks.get(index), attempts.get(index)];
    if (!mark) return piece;
    return done ? piecesFor(done, mark, output.text) : [];
  });
  const wroteSome = [...attempts.values()].some(({ directive }) => directive.written);
  return wroteSome ? writeWrappers(parseOutput(output.path, pieces, state), state) : { ...output, pieces };
}
