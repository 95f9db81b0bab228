// What the two wrapper scripts share: the text of a wrapper, and how it is formatted and saved.
import fs from "node:fs";
import * as prettier from "prettier";

/** `member` is `{ name, signatures }` for a function, and `{ name, type }` for data. */
function memberText({ name, signatures, type }) {
  if (signatures.length === 0) return `get ${name}(): ${type} { return this.inner.${name}; }`;
  const overloads = signatures.map((signature) => `${name}${signature};\n`).join("");
  return `${overloads}${name}(...args: any[]): any { return (this.inner.${name} as any)(...args); }`;
}

export async function writeWrapper(number, field, members) {
  const filepath = `script/wrapper${number}.ts`;
  const text = `export class Wrapper<T> {\n${field}\n\n${members.map(memberText).join("\n\n")}\n}\n`;
  const options = await prettier.resolveConfig(filepath, { editorconfig: true });
  fs.mkdirSync("script", { recursive: true });
  fs.writeFileSync(filepath, await prettier.format(text, { ...options, filepath }));
}
