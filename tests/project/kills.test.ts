import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { ladder, withDirective } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

const KILLS = Number(process.env.ARGSMITH_KILLS ?? 5);
const PAIRS = 10;

test(
  `${KILLS} kills while a run writes leave every file whole, old or new`,
  async () => {
    const project = workspace();
    for (let index = 0; index < PAIRS; index++)
      project.write({ [`a${index}.args`]: ladder("a"), [`b${index}.ts`]: withDirective() });
    project.run();
    for (const [file, text] of Object.entries(project.snapshot()))
      project.write({ [file]: text.replace("1..2", "1..4") });
    const old = project.snapshot();
    project.run();
    const now = project.snapshot();

    for (let kill = 0; kill < KILLS; kill++) {
      project.write(old);
      // Nearly all of a run comes before its first write, so the moment is counted in file events and not in time.
      let eventsLeft = 1 + ((kill * 37) % (PAIRS * 8));
      const watcher = fs.watch(project.root, () => --eventsLeft === 0 && child.kill("SIGKILL"));
      const child = project.start();
      await once(child, "close");
      watcher.close();
      for (const file of Object.keys(old)) expect([old[file], now[file]]).toContain(project.read(file));
    }
    expect(project.run().status).toBe(0);
    // Putting the old texts back looks like a hand edit, so those were saved aside.
    fs.rmSync(project.path(".argsmith"), { recursive: true, force: true });
    expect(project.snapshot()).toEqual(now);
  },
  60_000 + KILLS * 10_000,
);
