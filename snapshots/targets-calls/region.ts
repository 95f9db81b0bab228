import type { clock } from "./clock.js";

export type Clock = typeof clock;

// @argsmith forward export time to clock.now
