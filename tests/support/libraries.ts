/** The published packages that the docs and the examples import. */
export const LIBRARIES = [
  "@opentelemetry/api",
  "@opentelemetry/sdk-trace-base",
  "lru-cache",
  "openai",
  "p-retry",
  "pino",
];
