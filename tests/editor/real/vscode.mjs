// What a user does in VS Code: code-server with the packed extension, driven through Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium as playwright } from "playwright-core";

const PATIENCE = 120_000;

const SETTINGS = {
  "argsmith.generateOnSave": true,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.activityBar.location": "hidden",
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.hover.above": false,
  "editor.tabSize": 2,
};

const BROWSER_FLAGS = [
  ...[
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

async function startServer({ codeServer, vsix, env: given }) {
  const data = path.join(given.HOME, ".local/share/code-server");
  fs.mkdirSync(path.join(data, "User"), { recursive: true });
  fs.writeFileSync(path.join(data, "User/settings.json"), JSON.stringify(SETTINGS));
  // It runs on the Node that is installed beside it. The password keeps the machine's other users out of its terminal.
  const PATH = `${path.dirname(codeServer)}${path.delimiter}${given.PATH}`;
  const env = { ...given, PATH, PASSWORD: randomUUID(), EXTENSIONS_GALLERY: "{}" };
  execFileSync(codeServer, ["--install-extension", vsix], { env });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const server = spawn(codeServer, flags, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const stop = () => server.exitCode === null && !server.signalCode && process.kill(-server.pid, "SIGKILL");
  process.once("exit", stop);
  for await (const line of readline.createInterface({ input: server.stdout })) {
    const url = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (!url) continue;
    server.stdout.resume();
    return { url, password: env.PASSWORD, stop: () => stop() && once(server, "exit") };
  }
  throw new Error("code-server ended before it listened.");
}

function actionsOn(page, project, screenshots) {
  const { keyboard } = page;
  const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const pick = async (typed, shown) => {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(typed);
    await page.locator(".quick-input-list .monaco-list-row .label-name", { hasText: shown }).first().click();
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  };
  return {
    see,
    command: (title) => pick(`>${title}`, new RegExp(`^${title}$`)),
    goTo: (line, column) => pick(`:${line}:${column}`, `line ${line}`),
    async open(file) {
      // A whole path needs no search, which may not know a new file yet.
      await pick(path.join(project, file), file);
      await see(".editor-group-container.active .tab.active", file);
    },
    /** Waits until two texts on the screen differ in colour. */
    async seeColoured(text, other) {
      const differ = (texts) => {
        const spans = [...globalThis.document.querySelectorAll(".view-line span span")];
        const [a, b] = texts.map(
          (text) => spans.find((span) => span.textContent.replaceAll("\xa0", " ").trim() === text)?.className,
        );
        return a && b && a !== b;
      };
      // On a busy machine, VS Code gives up on a line while it still compiles the grammar, and doesn't come back to it.
      for (const deadline = Date.now() + PATIENCE; !(await page.evaluate(differ, [text, other])); await sleep(2000)) {
        assert.ok(Date.now() < deadline, `${text} and ${other} never had different colours`);
        await pick(">Force Retokenize", "Force Retokenize");
      }
    },
    async step(what, work) {
      await work();
      console.log(`VS Code: ${what}`);
      if (screenshots) await page.screenshot({ path: path.join(screenshots, `${what.replace(/\W+/g, "-")}.png`) });
    },
  };
}

async function useEditor(page, project, screenshots) {
  const { see, command, goTo, open, seeColoured, step } = actionsOn(page, project, screenshots);
  const { keyboard } = page;
  const errors = page.locator(".squiggly-error");

  await step("only highlights in Restricted Mode", async () => {
    await page.locator(".explorer-item", { hasText: "jobs.args" }).dblclick();
    await see(".statusbar", "argsmith");
    await seeColoured("@overloads", "#i");
    await command("argsmith: Show the Expansion");
    await see(".notification-toast", "only in a trusted workspace");
    await command("Notifications: Clear All Notifications");
  });
  await step("starts once the folder is trusted", async () => {
    await command("Workspaces: Manage Workspace Trust");
    await page
      .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
      .first()
      .click();
    await page.locator(".statusbar", { hasText: "Restricted Mode" }).waitFor({ state: "hidden" });
    await page.locator('.monaco-modal-editor-block [aria-label^="Close Modal Editor"]').click();
    await page.locator(".workspace-trust-editor").waitFor({ state: "hidden" });
    await open("jobs.args");
    await command("View: Toggle Primary Side Bar Visibility");
    await see(".squiggly-hint");
    await seeColoured("import", "Queue");
  });
  await step("shows the expansion", async () => {
    await command("argsmith: Show the Expansion");
    await see(".view-line", /job2:\sPromise<T2>/);
  });
  await step("shows a typo once and follows it", async () => {
    await goTo(6, 21);
    await keyboard.press("Backspace");
    await see(".view-line", /job2:\sPromis<T2>/);
    await see(".squiggly-error");
    assert.equal(await errors.count(), 1);
    await keyboard.press("ArrowLeft");
    await command("Show or Focus Hover");
    await see(".monaco-hover", "in the rungs where n = 1 to 3");
    await see(".monaco-hover", /Quick Fix/);
    await page.locator(".statusbar", { hasText: "Analyzing" }).waitFor({ state: "hidden" });
  });
  await step("completes a member", async () => {
    await keyboard.press("Escape");
    await keyboard.press("Control+Z");
    await errors.waitFor({ state: "detached" });
    await goTo(13, 17);
    await keyboard.type(", cl", { delay: 50 });
    await see(".suggest-widget .monaco-list-row.focused", "clear");
  });
  await step("generates on save", async () => {
    await keyboard.press("Enter");
    await keyboard.press("Control+S");
    await see(".statusbar", "argsmith generated");
    assert.match(fs.readFileSync(path.join(project, "jobs.gen.ts"), "utf8"), /clear\(\): void/);
  });
  await step("goes from the output to the spec", async () => {
    await open("jobs.gen.ts");
    const lines = fs.readFileSync(path.join(project, "jobs.gen.ts"), "utf8").split("\n");
    await goTo(lines.findIndex((line) => line.includes("job3:")) + 1, 1);
    await command("argsmith: Go to the Spec That Wrote This");
    await see(".editor-group-container.active .tab.active", "jobs.args");
    await see(".statusbar", "Ln 6,");
  });
  await step("highlights and checks a directive in a comment", async () => {
    const outbox = path.join(project, "outbox.ts");
    fs.writeFileSync(outbox, fs.readFileSync(outbox, "utf8").replace("{ clear }", "{ claer }"));
    await open("outbox.ts");
    await seeColoured("@argsmith forward", "//");
    await see(".editor-group-container.active .squiggly-error");
  });
  await step("says so where argsmith is not installed", async () => {
    fs.rmSync(path.join(project, "node_modules/argsmith"));
    await command("argsmith: Restart the Server");
    await see(".notification-toast", "argsmith is not installed");
  });
}

export async function tryVsCode({ chromium, project, screenshots, ...options }) {
  const server = await startServer(options);
  const browser = await playwright.launch({ executablePath: chromium, args: BROWSER_FLAGS, env: options.env });
  const page = await browser.newPage({ viewport: { width: 1180, height: 560 } });
  page.setDefaultTimeout(PATIENCE);
  try {
    await page.request.post(`${server.url}/login`, { form: { password: server.password } });
    await page.goto(`${server.url}/?folder=${encodeURIComponent(project)}`);
    await useEditor(page, project, screenshots);
  } catch (error) {
    const picture = path.join(screenshots ?? os.tmpdir(), "argsmith-vscode-failure.png");
    await page.screenshot({ path: picture });
    throw new Error(`The screen is in ${picture}`, { cause: error });
  } finally {
    await browser.close();
    await server.stop();
  }
}
