// Each demo asserts the behaviour of its recipe.
import "./arity/demo.js";
import "./handlers/demo.js";
import "./shared-list/demo.js";
import "./stored-arguments/demo.js";
import "./tuples/demo.js";
import "./signals/demo.js";
import "./ordered-calls/demo.js";
import "./conversions/demo.js";
import "./commands/demo.js";
import "./constructor/demo.js";
import "./getters/demo.js";

console.log("cookbook: ok");
