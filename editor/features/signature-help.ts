import type { SignatureHelp } from "vscode-languageserver";
import { definitionOf, type Caret } from "../names.js";
import type { TypedCall } from "../reading/reading.js";
import { touches } from "../reading/units.js";
import { BUILTIN_DOCS } from "../reading/vocabulary.js";
import { isOurs } from "../types/references.js";
import { copiesOfCursor } from "./code-completion.js";

function forCall({ snapshot, path, offset }: Caret, { callee, items }: TypedCall): SignatureHelp | undefined {
  const macro = definitionOf(snapshot, path, callee);
  const builtin = macro || callee.role === "macro" ? undefined : BUILTIN_DOCS.get(callee.name);
  const parameters = macro?.parameters?.map(({ head }) => head) ?? builtin?.parameters;
  if (!parameters) return undefined;
  const index = items.findIndex((item) => touches(item, offset));
  const [label, colon] = items[index]?.units ?? [];
  const named = colon?.text === ":" ? macro?.parameters?.findIndex(({ name }) => name === label!.text) : undefined;
  const whole = `${callee.name}(${parameters.join(", ")})`;
  let at = callee.name.length + 1;
  const signature = {
    label: whole,
    documentation: { kind: "markdown" as const, value: macro?.doc ?? builtin!.doc },
    parameters: parameters.map((parameter) => {
      // An editor searches the label for a parameter's text, and in `ordinal(n)` would find the wrong `n`.
      const start = at;
      at += parameter.length + ", ".length;
      const isUnique = whole.indexOf(parameter) === start;
      return { label: isUnique ? parameter : ([start, start + parameter.length] as [number, number]) };
    }),
  };
  const activeParameter = Math.max(0, named ?? Math.min(index, parameters.length - 1));
  return { signatures: [signature], activeSignature: 0, activeParameter };
}

export async function signatureHelp(cursor: Caret): Promise<SignatureHelp | undefined> {
  const { snapshot, path, offset } = cursor;
  if (!isOurs(cursor)) return undefined;
  const call = snapshot.reading(path).calls.findLast(({ inside }) => touches(inside, offset));
  if (call) return forCall(cursor, call);

  const { projection, copies } = await copiesOfCursor(cursor);
  const help = copies[0] && projection.typeScript.signatureHelp(copies[0].path, copies[0].offset);
  if (!help) return undefined;
  const signatures = help.signatures.map(({ code, doc, parameters }) => ({
    label: code,
    documentation: { kind: "markdown" as const, value: doc },
    parameters: parameters.map((parameter) => ({ label: parameter.code, documentation: parameter.doc })),
  }));
  return { ...help, signatures };
}
