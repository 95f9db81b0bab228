// Preloaded into a measured process, to report its peak resident memory in kilobytes.
import fs from "node:fs";
import { isMainThread } from "node:worker_threads";

if (isMainThread) process.on("exit", () => fs.writeSync(2, `\npeak ${process.resourceUsage().maxRSS}\n`));
