import { entry } from "./entry.js";

export const adopting = {
  "nothing-to-adopt": entry(
    "A path given to `argsmith adopt` names nothing, or holds no hand-written TypeScript file. Below a folder, it passes over `node_modules`, what git ignores, what the config leaves out, and argsmith's own outputs. The exit status is 2.",
    (path: string) => ({
      message: `\`${path}\` matches no hand-written TypeScript file.`,
      fix: "Name a `.ts`, `.tsx`, `.mts` or `.cts` file, or a folder that holds one.",
    }),
  ),
};
