import assert from "node:assert/strict";
import { same } from "../same.js";
import { Logged, onClick, Panel, Picked, remove } from "./api.gen.js";
import { brand, evaluations, Widget, widget } from "./lib.js";

const panel = new Panel();
panel.width = "12";
assert.equal(same<number>().as(panel.width), 12);
assert.deepEqual([...panel, ...panel.widths()], [12, 12]);

// @ts-expect-error: it may be absent, but not undefined
void (() => (panel.hint = undefined));
panel.loose = undefined;
// @ts-expect-error: it is read-only
void (() => (panel.id = 1));

const { onClick: detached } = panel;
assert.equal(detached(2), "widgetwidget");
assert.equal(panel.onClose, null);
assert.equal(panel.format.version, 2);
assert.deepEqual([panel["data-role"], panel["restore-all"]()], ["button", 1]);
assert.deepEqual(["secret" in panel, brand in panel], [false, false]);

const before = evaluations;
assert.equal(same<Panel>().as(panel.name("knob")), panel);
assert.equal(evaluations, before + 1);
assert.equal(same<string>().as(panel.name()), "knob");
assert.equal(panel.reset(), panel);

Panel.count = 3;
assert.equal(Widget.count, 3);
assert.ok(Panel.create() instanceof Widget);

const logged = new Logged();
assert.equal(logged.reset().name("dial").name(), "dial");
assert.equal(same<number | undefined>().as(logged.onClose()), undefined);
assert.deepEqual(logged.calls, ["reset", "name", "name", "onClose"]);

const picked = new Picked();
assert.equal(same<string | undefined>().as(picked.title()), widget.title());
// @ts-expect-error: Readonly took the setter away
void (() => (picked.level = 2));
assert.deepEqual([remove(), onClick(1)], [true, "dial"]);
