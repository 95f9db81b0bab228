// The same script as wrapper.mjs, for one class, on the native compiler of TypeScript 7.
import path from "node:path";
import { SyntaxKind } from "typescript-7/ast";
import { API, SignatureKind, TypeFormatFlags } from "typescript-7/sync";
import { writeWrapper } from "./class-text.mjs";

const api = new API({ cwd: process.cwd() });
const [{ program, checker }] = api.createSnapshot({ openProjects: [path.resolve("tsconfig.json")] }).getProjects();
const file = program.getSourceFile(path.resolve("src/holder1.ts"));
const field = file.statements.find(({ kind }) => kind === SyntaxKind.ClassDeclaration).members[0];
const isHidden = ({ kind }) => kind === SyntaxKind.PrivateKeyword || kind === SyntaxKind.ProtectedKeyword;
const isPublic = (member) => !member.valueDeclaration?.resolve()?.modifiers?.some(isHidden);
const print = (signature) => checker.signatureToString(signature, field, TypeFormatFlags.NoTruncation);

const members = checker
  .getPropertiesOfType(checker.getTypeAtLocation(field))
  .filter(isPublic)
  .map((member) => {
    const type = checker.getTypeOfSymbolAtLocation(member, field);
    const signatures = checker.getSignaturesOfType(type, SignatureKind.Call).map(print);
    return { name: member.name, signatures, type: signatures.length === 0 && checker.typeToString(type, field) };
  });
const fieldText = file.text.slice(field.pos, field.end);
api.close();
await writeWrapper(1, fieldText, members);
