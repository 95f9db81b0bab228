import assert from "node:assert/strict";
import { same } from "../same.js";
import { Derived, facade, local, type Remote } from "./api.gen.js";

assert.equal(facade.add().add(2), facade);
assert.equal(facade.total, 3);
assert.equal(new Derived().run(), 7);
assert.equal(local(), 4);
void ((remote: Remote) => [same<Promise<Remote>>().as(remote.add()), same<string>().as(remote.read())]);
