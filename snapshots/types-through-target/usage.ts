import assert from "node:assert/strict";
import { same } from "../same.js";
import { connect } from "./database.js";
import { Store } from "./store.gen.js";

const [store, { session }] = [new Store(), connect()];
assert.deepEqual(same<Date[]>().as(store.table<Date>("days").all()), []);
assert.equal(same<typeof session>().as(store.open("main")), store.session);
assert.equal(same<number>().as(store.open(session, true)), 1);
assert.equal(same<typeof session>().as(store.resume(session)), session);
assert.equal(same<typeof session>().as(store.start(() => session).session), session);
// @ts-expect-error Only a real session will do.
assert.equal(store.open({ age: () => 2 }, true), 2);

const unknown: unknown = store.session;
assert.equal(store.owns(unknown) && same<typeof session>().as(unknown).age(), 1);
assert.equal(store.highest(0, 1), 1);
// @ts-expect-error Only a level will do.
store.highest("high");
assert.deepEqual(store.calls, ["resume", "owns", "highest", "highest"]);

const asTarget: Pick<ReturnType<typeof connect>, "tableIn"> = store;
assert.equal(same<"users">().as(store.tableIn("users as u")), asTarget.tableIn("users"));
