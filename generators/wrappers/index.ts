// Writes the wrappers of one `@forward`. The compiler is asked about the target (questions.ts), each member becomes a
// `Wrapper`, the modifiers change its signatures (steps/), and print/ writes it in the form that its place needs.
import { checkDirective } from "./checks.js";
import type { Forward, Surroundings, Wrappers } from "./directive.js";
import { writeMembers } from "./members/index.js";
import { writeSingle } from "./single.js";

export function writeForward(forward: Forward, site: Surroundings): Wrappers {
  const { what } = forward;
  checkDirective(forward, site.place);
  return what.kind === "members" ? writeMembers(forward, what, site) : writeSingle(forward, what, site);
}
