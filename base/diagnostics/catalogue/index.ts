import { adopting } from "./adopting.js";
import { editor } from "./editor.js";
import { forwarding } from "./forwarding.js";
import { language } from "./language.js";
import { project } from "./project.js";
import { targets } from "./targets.js";

/** The sections of docs/errors.md. An entry's key is the error's code, and never changes. */
export const sections = {
  "The language": language,
  "Forwarding and reading code": { ...forwarding, ...targets },
  Files: project,
  Adopting: adopting,
  "Checking types": editor,
};

export const catalogue = { ...language, ...forwarding, ...targets, ...project, ...adopting, ...editor };
