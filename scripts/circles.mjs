// Checks the shape of the source: no folder is crowded, and imports go in a circle only inside one small folder, as
// the functions of a recursive-descent parser do. Imports of types and `import()` count too.
//   npm run circles -- [FOLDER…]     With folders, it reports only what involves them.
import fs from "node:fs";
import { posix as path } from "node:path";
import { fileURLToPath } from "node:url";
import { parseSync, Visitor } from "rolldown/utils";

const MAX_FILES_IN_FOLDER = 15;
const MAX_FILES_IN_CIRCLE = 8;

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function sourcesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const child = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : sourcesIn(child);
    return child.endsWith(".ts") ? [child] : [];
  });
}

function importsOf(file) {
  const specifiers = [];
  const note = ({ source }) => specifiers.push(source?.value);
  new Visitor({
    ImportDeclaration: note,
    ImportExpression: note,
    ExportAllDeclaration: note,
    ExportNamedDeclaration: note,
    TSImportType: note,
  }).visit(parseSync(file, fs.readFileSync(file, "utf8")).program);
  const relative = specifiers.filter((specifier) => specifier?.startsWith("."));
  return relative.map((specifier) => path.join(path.dirname(file), specifier).replace(/\.js$/, ".ts"));
}

const folders = JSON.parse(fs.readFileSync("tsconfig.json", "utf8")).include.filter(fs.existsSync);
const files = folders.flatMap(sourcesIn);
const imports = new Map(files.map((file) => [file, importsOf(file)]));

/** For each file that `start` leads to, the shortest chain of imports that gets there. */
function chainsFrom(start) {
  const chains = new Map(imports.get(start).map((file) => [file, [start, file]]));
  for (const [file, chain] of chains) {
    for (const next of imports.get(file) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains;
}

const chains = new Map(files.map((file) => [file, chainsFrom(file)]));
const faults = [];

for (const folder of new Set(files.map(path.dirname))) {
  const inside = files.filter((file) => path.dirname(file) === folder);
  if (inside.length > MAX_FILES_IN_FOLDER) {
    faults.push({ files: inside, text: `${folder}/ has ${inside.length} files. The most is ${MAX_FILES_IN_FOLDER}.` });
  }
}

for (const file of files) {
  const circle = files.filter((other) => chains.get(file).has(other) && chains.get(other).has(file));
  // Each circle is judged once, at its first file.
  if (circle[0] !== file) continue;
  const spread = [...new Set(circle.map(path.dirname))];
  if (spread.length === 1 && circle.length <= MAX_FILES_IN_CIRCLE) continue;
  const outsider = circle.find((other) => path.dirname(other) !== path.dirname(file)) ?? circle.at(-1);
  const example = [...chains.get(file).get(outsider), ...chains.get(outsider).get(file).slice(1)].join(" → ");
  const rule = `A circle must stay in one folder, and have at most ${MAX_FILES_IN_CIRCLE} files.`;
  faults.push({
    files: circle,
    text: `${circle.length} files in ${spread.join(", ")} import each other. ${rule}\n  ${example}`,
  });
}

const wanted = process.argv.slice(2);
const isWanted = (file) => wanted.length === 0 || wanted.some((folder) => file.startsWith(folder));
for (const { text } of faults.filter((fault) => fault.files.some(isWanted))) {
  console.error(text);
  process.exitCode = 1;
}
