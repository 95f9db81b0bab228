import { init } from "../node/commands/init.js";
import { resolve } from "../base/paths.js";
import { run } from "./run.js";

export async function runInit(): Promise<number> {
  const { scripts, spec } = init(resolve(process.cwd()));
  if (scripts.length > 0) process.stdout.write(`set the scripts ${scripts.join(", ")} in package.json\n`);
  if (spec === undefined) {
    process.stdout.write(`argsmith: this package is ${scripts.length > 0 ? "now" : "already"} set up.\n`);
    return 0;
  }
  process.stdout.write(`added ${spec}\n`);
  return run({ paths: [spec], mode: "generate", reporter: "pretty" });
}
