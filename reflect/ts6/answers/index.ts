import type { Answer, Question } from "../../protocol/index.js";
import type { QueryContext } from "../queries/context.js";
import { answerCall } from "./call.js";
import { answerMembers, answerSignatures, answerTuple } from "./declarations.js";
import { answerOutline } from "./outline.js";
import { answerTarget } from "./target.js";
import { answerValues } from "./values.js";

export function answerQuestion(query: QueryContext, question: Question): Answer {
  switch (question.kind) {
    case "target":
      return answerTarget(query, question);
    case "outline":
      return answerOutline(query, question);
    case "call":
      return answerCall(query, question);
    case "signatures":
      return answerSignatures(query, question.subject);
    case "tuple":
      return answerTuple(query, question.subject);
    case "values":
      return answerValues(query, question.subject);
    case "members":
      return answerMembers(query, question.subject);
  }
}
