import { entry } from "./entry.js";

export const editor = {
  "type-error": entry(
    "The compiler refuses the text that a spec gives. Only the editor and `argsmith --check --types` look for these. The message is the compiler's, with the rungs that it hits and the compiler's own code.",
    (message: string, code: number, where: string) => {
      const [first = "", ...reasons] = message.split("\n");
      return { message: [`${first} (${[`TS${code}`, where].filter(Boolean).join(", ")})`, ...reasons].join("\n") };
    },
  ),
};
