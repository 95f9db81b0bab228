import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./project.mjs";

/** Runs neovim.lua, with the set-up exactly as the docs give it. */
export function tryNeovim({ nvim, project, env }) {
  const init = path.join(env.HOME, "init.lua");
  fs.writeFileSync(init, /```lua\n([^]*?)```/.exec(fs.readFileSync(path.join(ROOT, "docs/editor.md"), "utf8"))[1]);
  const steps = path.join(import.meta.dirname, "neovim.lua");
  execFileSync(nvim, ["--headless", "-u", init, "-l", steps], {
    cwd: project,
    env,
    stdio: "inherit",
    timeout: 300_000,
  });
}
