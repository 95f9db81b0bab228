// @forward [MODIFIERS] WHAT to TARGET [with [<TYPES>](ARGUMENTS)] [returns (TYPE)] [{ BODY }]
import { concat, textOf, type Code } from "../code.js";
import { checkName } from "./callee.js";
import { checkDirective } from "./checks.js";
import { holdsSignatures } from "./declaration.js";
import { writeDerived } from "./derived.js";
import type { Forward, Site, Wrappers } from "./directive.js";
import { writeFunction } from "./function.js";
import { writtenWrapper } from "./written.js";

export function writeForward(forward: Forward, site: Site): Wrappers {
  const { what } = forward;
  checkDirective(forward, site.place);
  if (what.kind === "list" || what.kind === "name") checkName(forward, site.place, what.name);
  const written: ReadonlyMap<string, Code> =
    what.kind === "list"
      ? new Map([[what.name.text, writeFunction(writtenWrapper(forward, what, site))]])
      : writeDerived(forward, what, site);

  const codes = [...written.values()];
  const isDense = holdsSignatures(site.place) && !codes.some((code) => textOf(code).includes("/**"));
  const prefix = forward.modifiers.has("static") ? "static " : "";
  return { code: concat(codes, isDense ? "\n" : "\n\n"), names: [...written.keys()].map((name) => prefix + name) };
}
