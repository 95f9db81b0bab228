// How much of a rung must follow the pattern: its code, its doc comment too, or all of its comments.
import { isDoc, joinComments } from "../find/members.js";
import type { Rung } from "../find/rungs.js";
import type { Tree } from "../find/tree.js";

export type RungView = (rung: Rung) => { readonly above: string; readonly signature: Tree; readonly after: string };

export const CODE_ONLY: RungView = ({ signature }) => ({ above: "", signature, after: "" });

export const WITH_DOC: RungView = ({ above, signature }) => ({
  above: joinComments(above.filter(isDoc), "\n"),
  signature,
  after: "",
});

export const WITH_COMMENTS: RungView = ({ above, commented, after }) => ({
  above: joinComments(above, "\n"),
  signature: commented,
  after: joinComments(after, " "),
});
