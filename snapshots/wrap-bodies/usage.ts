import assert from "node:assert/strict";
import { same } from "../same.js";
import { drawLine, ignore, Logged, Plain, report, Statements } from "./bodies.gen.js";

const wrapper = new Statements();
wrapper.close();
assert.equal(same<Statements>().as(wrapper.add("a").title("b").addLater("c", 2)), wrapper);
assert.deepEqual(wrapper.calls, [[0, undefined], ["a"], ["c", 2], ["c", 2]]);
assert.deepEqual([wrapper.title(), await wrapper.titleLater()], ["title", "title"]);

assert.deepEqual([wrapper.run(() => 10), wrapper.run((n: number) => n, 2, 20)], [11, 22]);
const status: keyof Statements = 404;
assert.deepEqual([wrapper["#tag"](), wrapper[status](), ...wrapper], ["tag", "missing", "part"]);

const plain = new Plain();
plain.close();
assert.deepEqual(plain.inner.calls, [[1, undefined]]);

const logged = new Logged();
logged.reset(1);
await logged.closeLater();
logged.title("secret");
logged.tag();
assert.deepEqual(logged.log, [["reset", 1], [], ["***"], ["tag"]]);
assert.deepEqual(logged.inner.calls, [[0, undefined]]);

assert.deepEqual([drawLine(1), drawLine(1, 2)], [2, 3]);
assert.deepEqual([report("an error", 1), ignore("it", 1)], ["'reported an error", "reported it"]);
