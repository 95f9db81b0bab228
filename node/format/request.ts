import type { Formatted } from "../../engine/host.js";
import { reasonOf } from "../report/report.js";
import type { Tool } from "./tool.js";

export interface FormatRequest {
  readonly tool: Tool;
  readonly path: string;
  readonly text: string;
  /** Format exactly as the tool's own command would, with no short cut. */
  readonly exact?: boolean;
  /** Changes with each run, and with it whatever was remembered of config files. */
  readonly run: number;
}

export type { Formatted };

export type FormatResult = Formatted | { readonly failure: string };

export async function formatHere(request: FormatRequest): Promise<FormatResult> {
  try {
    const { format } = await (request.tool.name === "oxfmt" ? import("./oxfmt.js") : import("./prettier.js"));
    return await format(request);
  } catch (error) {
    // After its first lines comes a frame of generated text, or a stack of imports.
    const lines = reasonOf(error).split(/\n(?=\s*(?:>? *\d+ \||at |Require stack)|\n)/);
    return { failure: lines[0]!.replace(/\s*\n\s*/g, " ") };
  }
}
