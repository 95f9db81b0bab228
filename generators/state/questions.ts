import type { Answer, Question, QuestionKind } from "../../reflect/protocol/index.js";
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import { moveSpecifier } from "../../base/paths.js";
import { refer, replaceReferences, untagged } from "../../base/import-tags.js";
import type { Span } from "../../base/source.js";
import type { Context } from "./context.js";

/** Ends the work on a directive that needs the compiler. The spec is expanded again once there is a reply. */
export class Unanswered extends Error {}

/** Changes each tagged name in a piece of plain data. */
export function mapReferences<Data>(data: Data, replace: Parameters<typeof replaceReferences>[1]): Data {
  if (typeof data === "string") return replaceReferences(data, replace) as Data;
  if (Array.isArray(data)) return data.map((item: unknown) => mapReferences(item, replace)) as Data;
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, mapReferences(item, replace)])) as Data;
}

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
    state.questions.set(instance, (state.questions.get(instance) ?? new Map()).set(key, question));
    throw new Unanswered();
  }
  const answer = reply.answer as Answer<Kind>;
  if (asker === state.path) return answer;
  return mapReferences(answer, (reference) =>
    refer({ ...reference, from: moveSpecifier(reference.from, asker, state.path) }),
  );
}
