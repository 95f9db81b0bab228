import type { Answer, Question, QuestionKind } from "../reflect/interface.js";
import { SpecError } from "../spec/diagnostics.js";
import { moveSpecifier } from "../spec/paths.js";
import { refer, replaceReferences, untagged } from "../spec/references.js";
import type { Span } from "../spec/source.js";
import type { Context } from "./context.js";

/** Leaves a directive open until reflect/ has replied. */
export class Unanswered extends Error {}

/** Changes each tagged name in a piece of plain data. */
export function mapReferences<Data>(data: Data, replace: Parameters<typeof replaceReferences>[1]): Data {
  if (typeof data === "string") return replaceReferences(data, replace) as Data;
  if (Array.isArray(data)) return data.map((item: unknown) => mapReferences(item, replace)) as Data;
  if (typeof data !== "object" || data === null || data instanceof Set || data instanceof Map) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, mapReferences(item, replace)])) as Data;
}

/** `asker` is the file whose skeleton carries the question, where that is a named output. */
export function ask<Kind extends QuestionKind>(
  { run, instance }: Context,
  question: Question<Kind> & { readonly kind: Kind },
  span: Span,
  asker = run.path,
): Answer<Kind> {
  const key = `${instance.id} ${untagged(JSON.stringify(question))}`;
  const reply = run.environment.replies.get(key);
  if (reply?.kind === "problem") throw new SpecError(span, reply.problem);
  if (!reply) {
    run.questions.set(instance, (run.questions.get(instance) ?? new Map()).set(key, question));
    throw new Unanswered();
  }
  const answer = reply.answer as Answer<Kind>;
  if (asker === run.path) return answer;
  return mapReferences(answer, (reference) =>
    refer({ ...reference, from: moveSpecifier(reference.from, asker, run.path) }),
  );
}
