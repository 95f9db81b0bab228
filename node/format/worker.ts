// A thread that formats for formatter.ts.
import { parentPort } from "node:worker_threads";
import { useCodeCache } from "../cache/code-cache.js";
import { formatOnThisThread, type FormatRequest } from "./request.js";

useCodeCache(false);

parentPort!.on("message", async ({ id, request }: { id: number; request: FormatRequest }) => {
  parentPort!.postMessage({ id, result: await formatOnThisThread(request) });
});
