import { SpanStatusCode, trace, type Span } from "@opentelemetry/api";
import { Stream } from "openai/streaming";

function fail(span: Span, error: unknown): never {
  span.setStatus({ code: SpanStatusCode.ERROR, message: String(error) });
  throw error;
}

async function* endingSpan<Chunk>(span: Span, chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk, void> {
  try {
    yield* chunks;
  } catch (error) {
    fail(span, error);
  } finally {
    span.end();
  }
}

/** Runs a request in a span. With `stream: true` the promise gives a stream, and the span lasts until that ends. */
export async function traced<T>(name: string, request: () => PromiseLike<T>): Promise<T> {
  const span = trace.getTracer("openai").startSpan(name);
  let result: T | undefined;
  try {
    result = await request();
    if (!(result instanceof Stream)) return result;
    const chunks = endingSpan(span, result);
    return new Stream(() => chunks, result.controller) as T;
  } catch (error) {
    return fail(span, error);
  } finally {
    if (!(result instanceof Stream)) span.end();
  }
}
