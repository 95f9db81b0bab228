export { pay } from "./conflict.js";
