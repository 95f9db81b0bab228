// Writes docs/errors.md from the catalogue. With `--stdout`, prints it instead.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const at = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const { output } = await build({ input: at("base/diagnostics/catalogue/index.ts"), write: false });
const { sections } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);

const page = [
  "<!-- Written by `npm run docs` from base/diagnostics/catalogue/. -->",
  "# Errors",
  "Each error has a code, a place, the lines that you wrote and, where one is known, the fix. A run reports all of its errors. A spec with an error keeps its last good output, and the other specs still generate.",
  ...Object.entries(sections).flatMap(([title, entries]) => [
    `## ${title}`,
    Object.entries(entries)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([code, { doc }]) => `- **\`${code}\`** ${doc}`)
      .join("\n"),
  ]),
].join("\n\n");

if (process.argv.includes("--stdout")) console.log(page);
else fs.writeFileSync(at("docs/errors.md"), `${page}\n`);
