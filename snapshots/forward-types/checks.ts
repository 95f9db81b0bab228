import { same } from "../same.js";
import { type Front, type Generic, type Measured, none } from "./api.gen.js";
import type { Keeper } from "./lib.js";

export function check(measured: Measured, generic: Generic<Date>, front: Front, keeper: Keeper): void {
  same<"text" | "other">().as(measured.kind());
  same<boolean[]>().as(generic.flags());
  same<[string, Date[]]>().as(generic.swap(String(), []));
  same<number>().as(front.redeem(keeper.issue(Number())));
  same<typeof keeper.token>().as(front.issue(String()));
  same<"a"[]>().as(none<"a">());
}
