// Answers one question. Those of `@forward` are in forward.ts; the user's code as values is here.
import { freeName } from "../spec/names.js";
import { bracketed } from "../spec/type-text.js";
import { typeTextOf, type Callee } from "./callees.js";
import { ts, type TS } from "./compiler.js";
import { docOfMember } from "./docs.js";
import { answerCall, answerTarget, functionAt } from "./forward.js";
import { PLAIN, spellingsOf } from "./frames.js";
import { awaitAllMembers } from "./holes.js";
import { partAt, refuse, type Inquiry } from "./inquiry.js";
import type { Answer, Member, Parameter, Question, Signature } from "./interface.js";
import { calleeOf, membersOf, ownerAt } from "./members.js";
import { readOverloads } from "./overloads.js";
import { readProperty } from "./properties.js";
import { namesType, typeOfSubject } from "./subject.js";
import { resolved } from "./symbols.js";
import { parametersOfTuple } from "./tuples.js";
import { writeWhole, writing } from "./writer.js";

function readSignatures(inquiry: Inquiry, callee: Callee): Signature[] {
  return readOverloads(inquiry, callee, "", { spread: true }).map(({ typeParams, parameters, result, doc }) => ({
    typeParams: typeParams.length > 0 ? `<${typeParams.map(({ text }) => text).join(", ")}>` : "",
    parameters: distinct(parameters.map(({ name, type, optional, rest }) => ({ name, type, optional, rest }))),
    result: result.type,
    doc,
  }));
}

/** Two destructured parameters of one type are given one name. */
function distinct(parameters: readonly Parameter[]): Parameter[] {
  const names = new Set<string>();
  return parameters.map((parameter) => {
    const name = freeName(parameter.name, (it) => names.has(it));
    names.add(name);
    return { ...parameter, name };
  });
}

/** A function, or else a function type. */
function answerSignatures(inquiry: Inquiry): Signature[] {
  const [value, type] = inquiry.probe.parts;
  const symbol = value && resolved(inquiry.checker, inquiry.checker.getSymbolAtLocation(value));
  const isValue = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Value) !== 0;
  return readSignatures(inquiry, functionAt(inquiry, !isValue && namesType(inquiry, type) ? type : partAt(inquiry, 0)));
}

function answerTuple(inquiry: Inquiry): Parameter[] {
  const { checker } = inquiry;
  const node = partAt<TS.TypeNode>(inquiry, 0);
  const tuple = typeOfSubject(inquiry, node);
  if (!checker.isTupleType(tuple) && !checker.isArrayType(tuple)) refuse("not-a-tuple", node.getText());
  return parametersOfTuple(checker, tuple, { node, frame: PLAIN }, "").map(({ name, optional, rest, write }, index) => {
    const through = (): string | undefined => (rest ? undefined : `${bracketed(node.getText(), "", "[")}[${index}]`);
    return {
      name,
      optional,
      rest,
      type: writing(inquiry, PLAIN.spellings, (writer) => writeWhole(writer, write, through)),
    };
  });
}

function answerMembers(inquiry: Inquiry): Member[] {
  const { checker, probe } = inquiry;
  const [type, value] = probe.parts;
  const owner = ownerAt(inquiry, namesType(inquiry, type) || (type && !value) ? type : partAt(inquiry, 1));
  awaitAllMembers(inquiry, owner.type);
  const spellings = spellingsOf(checker, owner.node);
  return [...membersOf(inquiry, owner.type)].map(([name, member]) => {
    const callee = calleeOf(inquiry, owner, member, spellings);
    const symbol = callee.symbol ?? refuse("unresolved-type", `The type of \`${name}\``);
    const property = writing(inquiry, spellings, (it) =>
      readProperty(it, owner.type, symbol, () => typeTextOf(it, callee)),
    );
    const { type, optional, writeType } = property;
    const signatures = readSignatures(inquiry, callee);
    return { name, type, optional, readonly: writeType === undefined, signatures, doc: docOfMember(checker, symbol) };
  });
}

export function answerQuestion(inquiry: Inquiry, question: Question): Answer {
  switch (question.kind) {
    case "target":
      return answerTarget(inquiry, question);
    case "call":
      return answerCall(inquiry, question);
    case "signatures":
      return answerSignatures(inquiry);
    case "tuple":
      return answerTuple(inquiry);
    case "members":
      return answerMembers(inquiry);
  }
}
