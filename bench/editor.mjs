// The language server: the time from a key to its type error, and its memory over many edits.
//   node bench/editor.mjs [EDITS]     Prints the memory. `npm run bench -- Editor` gives the time.
import { once } from "node:events";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startEditor } from "../tests/editor/client.mjs";
import { createProject, ladders, ladderSpec, ROOT, wrapper } from "./projects.mjs";

const SPEC = "src/pipes/pipe50.args";
const WARM_UP_KEYS = 20;

/** Answers each message with the process's memory in megabytes, after a full collection. */
const PROBE = `process.on("message", () => {
  gc();
  process.send({ heap: process.memoryUsage().heapUsed / 2 ** 20, peak: process.resourceUsage().maxRSS / 1024 });
});`;

async function start(project, bin) {
  const nodeFlags = ["--expose-gc", "--import", `data:text/javascript,${encodeURIComponent(PROBE)}`];
  const editor = await startEditor(bin, project.root, { nodeFlags });
  let keys = 0;
  return {
    editor,
    /** Misspells a type in the 20-rung template, each time in a new way, and waits for the error. */
    async mistype() {
      const name = `Typo${++keys}`;
      editor.type(SPEC, ladderSpec("pipe50").replace("value: T0", `value: ${name}`));
      await editor.diagnostics(SPEC, (found) => found.some(({ code, on }) => code === "type-error" && on === name));
    },
    async memory() {
      editor.server.send("");
      return (await once(editor.server, "message"))[0];
    },
  };
}

/** A side for `compare`, in a project with `ladders(100)`. */
export async function editorSide(project, bin) {
  const { editor, mistype, memory } = await start(project, bin);
  for (let key = 0; key < WARM_UP_KEYS; key++) await mistype();
  await sleep(1000);
  return {
    async time() {
      const started = performance.now();
      await mistype();
      const milliseconds = performance.now() - started;
      // After a pause, the server checks the other open files, and that must not slow the peer down.
      await sleep(500);
      return milliseconds;
    },
    async peak() {
      const { peak } = await memory();
      await editor.stop();
      return peak;
    },
  };
}

async function printMemory(edits) {
  const project = createProject({ ...ladders(100), ...wrapper("Subject", "rxjs") });
  const { editor, mistype, memory } = await start(project, path.join(ROOT, "dist/argsmith.cjs"));
  const heaps = [];
  console.log("| Edits | Heap |\n| --- | --- |");
  for (let edit = 1; edit <= edits; edit++) {
    await mistype();
    // Now and then, a `@forward` is edited and formatted too.
    if (edit % 10 === 0) {
      const text = project.read("src/wrapper1.args").replace("this.inner", `this.inner { // ${edit}\n this.¦ }`);
      await editor.ask("completion", "src/wrapper1.args", text);
      await editor.request(
        "argsmith/preview",
        editor.type("src/wrapper1.args", text.replace("this.¦", "return #call;")),
      );
    }
    if (edit % (edits / 5) !== 0) continue;
    heaps.push((await memory()).heap);
    console.log(`| ${edit} | ${Math.round(heaps.at(-1))} MB |`);
  }
  await editor.stop();
  if (heaps.at(-1) > 1.15 * heaps[0]) throw new Error("The server's memory has grown by more than 15%.");
}

if (process.argv[1] === import.meta.filename) await printMemory(Number(process.argv[2] ?? 1000));
