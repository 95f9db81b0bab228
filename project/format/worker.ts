import { parentPort } from "node:worker_threads";
import { formatHere, type FormatRequest } from "./request.js";

parentPort!.on("message", async ({ id, request }: { id: number; request: FormatRequest }) => {
  parentPort!.postMessage({ id, result: await formatHere(request) });
});
