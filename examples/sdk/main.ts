import assert from "node:assert/strict";
import { SpanStatusCode, trace } from "@opentelemetry/api";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import OpenAI from "openai";
import { TracedOpenAI } from "./traced.gen.js";

const exporter = new InMemorySpanExporter();
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
const endedSpans = () => exporter.getFinishedSpans().map(({ name, status }) => [name, SpanStatusCode[status.code]]);

// The client's `fetch` answers from this list, so no request leaves the process.
const event = (content: string) => `data: ${JSON.stringify({ choices: [{ delta: { content } }] })}\n\n`;
const responses = [
  Response.json({ choices: [{ message: { content: "Hello" } }] }),
  new Response(`${event("Hel")}${event("lo")}data: [DONE]\n\n`),
  Response.json({ error: { message: "No such model" } }, { status: 404 }),
];
const ai = new TracedOpenAI(new OpenAI({ apiKey: "unused", fetch: async () => responses.shift()! }));

// Each overload keeps its own result: a completion here, and a stream of chunks below.
const completion = await ai.chat.completions.create({ model: "small", messages: [] });
assert.equal(completion.choices[0]?.message.content, "Hello");

let streamed = "";
for await (const chunk of await ai.chat.completions.create({ model: "small", messages: [], stream: true })) {
  streamed += chunk.choices[0]?.delta.content;
  assert.equal(endedSpans().length, 1);
}
assert.equal(streamed, "Hello");

await assert.rejects(ai.models.retrieve("retired"), OpenAI.NotFoundError);
assert.deepEqual(endedSpans(), [
  ["chat.completions.create", "UNSET"],
  ["chat.completions.create", "UNSET"],
  ["models.retrieve", "ERROR"],
]);

console.log("sdk: ok");
