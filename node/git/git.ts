import { spawnSync } from "node:child_process";
import { hasCode } from "../host/stat.js";

/** A hook sets these for the top of its work tree, and they would mislead a command that runs in another folder. */
const SET_BY_HOOKS = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** Runs a git command that only reads. It gives the output, or an error with git's reason. */
export function runGit(folder: string, words: readonly string[], input = ""): Buffer | Error {
  const { error, status, stdout, stderr } = spawnSync("git", ["-c", "core.fsmonitor=", ...words], {
    cwd: folder,
    input,
    env: { ...process.env, ...SET_BY_HOOKS, GIT_NO_LAZY_FETCH: "1" },
    maxBuffer: Infinity,
    windowsHide: true,
  });
  if (status === 0) return stdout;
  if (hasCode(error, "ENOENT")) return new Error("it isn't installed");
  return new Error(String(stderr ?? "").split("\n")[0] || error?.message);
}
