// The private script that a ladder spec replaces: node ladders.mjs prettier|oxfmt COUNT
import fs from "node:fs";

const [formatter, count] = process.argv.slice(2);
const range = (length) => Array.from({ length }, (_, index) => index + 1);

function ladder(name) {
  const rungs = range(20).map((n) => {
    const types = range(n).map((i) => `T${i}`);
    const steps = range(n).map((i) => `f${i}: (x: T${i - 1}) => T${i}`);
    return `export function ${name}<T0, ${types.join(", ")}>(value: T0, ${steps.join(", ")}): T${n};\n`;
  });
  return `${rungs.join("")}export function ${name}(value: unknown, ...steps: ((x: unknown) => unknown)[]): unknown {
  return steps.reduce((x, step) => step(x), value);
}
`;
}

const tool = await import(formatter);
async function format(filepath, text) {
  if (formatter === "oxfmt") return (await tool.format(filepath, text)).code;
  return tool.format(text, { ...(await tool.resolveConfig(filepath, { editorconfig: true })), filepath });
}

fs.mkdirSync("script", { recursive: true });
for (const index of range(Number(count))) {
  const file = `script/pipe${index}.ts`;
  fs.writeFileSync(file, await format(file, ladder(`pipe${index}`)));
}
