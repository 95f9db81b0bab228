// The private script that `@forward *` replaces, on ts-morph: node wrapper.mjs COUNT
// It wraps the members of the field `inner` in src/holder1.ts, src/holder2.ts and so on, and loads only what they import.
import { Project, ts } from "ts-morph";
import { writeWrapper } from "./class-text.mjs";

const project = new Project({ tsConfigFilePath: "tsconfig.json", skipAddingFilesFromTsConfig: true });
const files = Array.from({ length: Number(process.argv[2]) }, (_, index) =>
  project.addSourceFileAtPath(`src/holder${index + 1}.ts`),
);
const checker = project.getTypeChecker().compilerObject;
const isPublic = (member) =>
  !member.getValueDeclaration()?.hasModifier?.("private") && !member.getValueDeclaration()?.hasModifier?.("protected");

for (const [index, file] of files.entries()) {
  const field = file.getClassOrThrow("Holder").getPropertyOrThrow("inner");
  const print = ({ compilerSignature }) =>
    checker.signatureToString(compilerSignature, field.compilerNode, ts.TypeFormatFlags.NoTruncation);
  const members = field
    .getType()
    .getProperties()
    .filter(isPublic)
    .map((member) => {
      const type = member.getTypeAtLocation(field);
      const signatures = type.getCallSignatures().map(print);
      return { name: member.getName(), signatures, type: signatures.length === 0 && type.getText(field) };
    });
  await writeWrapper(index + 1, field.getText(), members);
}
