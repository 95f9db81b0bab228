import { size } from "./library.js";

// @argsmith forward export measure to size
