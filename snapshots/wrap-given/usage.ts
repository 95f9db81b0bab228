import assert from "node:assert/strict";
import { same } from "../same.js";
import { at, atOf, Entity, greet, handle, isLabel, labels, line, lining, pen, thick, type Drawing } from "./api.gen.js";
import { Canvas, describe } from "./canvas.js";

const canvas = new Canvas();
const drawing: Drawing = { line };
drawing.line(canvas, "a");
line(canvas, "b", 2);
lining("c")(canvas);
lining("d", 3)(canvas);
thick(canvas, 9, "e");
assert.deepEqual(same<string[]>().as(at(canvas)), ["a 1 undefined", "b 2 2", "c 1 undefined", "d 2 3", "e 2 9"]);
assert.equal(same<string | undefined>().as(atOf(1)(canvas)), "b 2 2");
assert.equal(pen.lift(canvas), 1);
assert.deepEqual([labels("x")(canvas), labels(canvas, 1)], [true, false]);

const value: unknown = "text";
assert.equal(isLabel(canvas, value) && value.length, 4);

assert.equal(greet.call({ name: "Ada" }, "Hello"), "Hello Ada");
assert.equal(handle.call({ name: "Ada" }, describe, ["Hi"]), "Hi Ada");

class Book extends Entity {
  title = "Emma";
}
assert.deepEqual(same<string[]>().as(Book.column("title")), ["Emma"]);
assert.equal(same<Book>().as(Book.take()).title, "Emma");
