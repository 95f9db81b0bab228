// The private script that `@forward *` replaces. It wraps the methods of the field `inner` in src/holder.ts.
import fs from "node:fs";
import * as prettier from "prettier";
import { Project, ts } from "ts-morph";

const project = new Project({ tsConfigFilePath: "tsconfig.json", skipAddingFilesFromTsConfig: true });
const field = project.addSourceFileAtPath("src/holder.ts").getClassOrThrow("Holder").getPropertyOrThrow("inner");
const checker = project.getTypeChecker().compilerObject;
const isPublic = (member) =>
  !member.getValueDeclaration()?.hasModifier?.("private") && !member.getValueDeclaration()?.hasModifier?.("protected");

const members = field
  .getType()
  .getProperties()
  .filter(isPublic)
  .map((member) => {
    const [name, type] = [member.getName(), member.getTypeAtLocation(field)];
    const overloads = type.getCallSignatures().map(({ compilerSignature }) => {
      return `${name}${checker.signatureToString(compilerSignature, field.compilerNode, ts.TypeFormatFlags.NoTruncation)};\n`;
    });
    if (overloads.length === 0) return `get ${name}(): ${type.getText(field)} { return this.inner.${name}; }`;
    return `${overloads.join("")}${name}(...args: any[]): any { return (this.inner.${name} as any)(...args); }`;
  });

const filepath = "script/wrapper.ts";
const text = `export class Wrapper<T> {\n${field.getText()}\n\n${members.join("\n\n")}\n}\n`;
const options = await prettier.resolveConfig(filepath, { editorconfig: true });
fs.mkdirSync("script", { recursive: true });
fs.writeFileSync(filepath, await prettier.format(text, { ...options, filepath }));
