import type { Formatted } from "../../engine/host.js";
import { reasonOf } from "../report/report.js";
import type { Tool } from "./tool.js";

export interface FormatRequest {
  readonly tool: Tool;
  readonly path: string;
  readonly text: string;
  /** Format exactly as the tool's own command would, with no short cut. */
  readonly exact?: boolean | undefined;
  /** Counts the runs. Config files are read anew in each. */
  readonly run: number;
}

export interface FormatResult {
  /** A string says why it failed. */
  readonly outcome: Formatted | string;
  /** The plugins that the config names for this file, as it writes them. */
  readonly plugins: readonly string[];
}

export async function formatOnThisThread(request: FormatRequest): Promise<FormatResult> {
  const plugins: string[] = [];
  try {
    const { format } = await (request.tool.name === "oxfmt" ? import("./oxfmt.js") : import("./prettier.js"));
    return { outcome: await format(request, (plugin) => plugins.push(plugin)), plugins };
  } catch (error) {
    // After its first lines, the message quotes the generated text, or lists a chain of imports.
    const [reason] = reasonOf(error).split(/\n(?=\s*(?:>? *\d+ \||at |Require stack)|\n)/);
    return { outcome: reason!.replace(/\s*\n\s*/g, " "), plugins };
  }
}
