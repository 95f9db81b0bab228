import { getOrAdd } from "../../base/maps.js";
import type { Answer, Question, QuestionKind } from "../../reflect/protocol/index.js";
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import { moveSpecifier } from "../../base/paths.js";
import { refer, replaceReferences, untagged, type Reference } from "../../base/import-tags.js";
import type { Span } from "../../base/source.js";
import type { Context } from "./context.js";

/** Ends the work on a directive that needs the compiler. The spec is expanded again once there is a reply. */
export class Unanswered extends Error {}

/** Changes each tagged name in a question or an answer. The new text must need no escape in a JSON string. */
export const mapReferences = <Data>(data: Data, replace: (reference: Reference) => string): Data =>
  JSON.parse(replaceReferences(JSON.stringify(data), replace)) as Data;

/** Gives the answer, or notes the question and throws. `asker` is the output in which it is asked. */
export function ask<Kind extends QuestionKind>(
  { state, instance }: Context,
  question: Question<Kind> & { readonly kind: Kind },
  span: Span,
  asker = state.path,
): Answer<Kind> {
  const key = `${instance.id} ${untagged(JSON.stringify(question))}`;
  const reply = state.environment.replies.get(key);
  if (reply?.kind === "problem") throw new SpecError(span, reply.problem);
  if (!reply) {
    getOrAdd(state.questions, instance, () => new Map()).set(key, question as Question);
    throw new Unanswered();
  }
  const answer = reply.answer as Answer<Kind>;
  if (asker === state.path) return answer;
  return mapReferences(answer, (reference) =>
    refer({ ...reference, from: moveSpecifier(reference.from, asker, state.path) }),
  );
}
