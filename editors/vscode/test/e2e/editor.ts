// Drives the packaged extension in code-server, which is VS Code in a browser.
//
// tests/editors/test_vscode.py names what is needed in the environment: VSIX, CODE_SERVER,
// CHROMIUM, PYTHON, and WORKSPACE, a folder that each editor gets a copy of. To see why a test
// fails, set LAST_SCREEN to a .png file, and PATIENCE_MS to less.

import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium, type FrameLocator, type Locator, type Page } from "playwright-core";

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 90_000);

const EXAMPLES = path.resolve(import.meta.dirname, "../../../../examples");

const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
};

export const need = (name: string) => process.env[name] ?? assert.fail(`${name} is not set`);

export async function eventually<T>(
  what: string,
  look: () => T | Promise<T>,
): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
    const found = await look();
    if (found) return found;
  }
  assert.fail(`gave up waiting for ${what}`);
}

export interface Folders {
  workspace: string;
  /** The only folder on the editor's PATH. It starts empty. */
  bin: string;
  extension: string;
}

export interface Options {
  /** Open the repository's example game instead of WORKSPACE. */
  example?: boolean;
  file?: string;
  hasPython?: boolean;
  untrusted?: boolean;
  settings?: object;
  /** Changes the folders before the editor starts. */
  prepare?: (folders: Folders) => void;
}

async function stop(server: ChildProcess): Promise<void> {
  const exited = once(server, "exit");
  // It leads a process group of its own, which holds the extension host and the language server.
  process.kill(-server.pid!, "SIGKILL");
  await exited;
}

/** Opens a file in a new editor, which is closed when the test ends. */
export async function openEditor(t: TestContext, options: Options = {}): Promise<Editor> {
  const home = fs.mkdtempSync(path.join(tmpdir(), "fgd-vscode-"));
  const inHome = (...names: string[]) => path.join(home, ...names);
  const [workspace, bin] = [inHome(options.example ? "lighthouse" : "my mod é"), inHome("bin")];
  fs.cpSync(options.example ? EXAMPLES : need("WORKSPACE"), workspace, { recursive: true });
  fs.mkdirSync(bin);
  if (options.hasPython) {
    fs.writeFileSync(inHome("bin", "python3"), `#!/bin/sh\nexec "${need("PYTHON")}" "$@"\n`, {
      mode: 0o755,
    });
  }
  const settings = JSON.stringify({ ...QUIET, ...options.settings });
  for (const scope of ["User", "Machine"]) {
    fs.mkdirSync(inHome("data", scope), { recursive: true });
    fs.writeFileSync(inHome("data", scope, "settings.json"), settings);
  }

  const env = {
    HOME: home,
    PATH: bin,
    // Keeps VS Code from asking a login shell, which would bring the machine's PATH back.
    VSCODE_CLI: "1",
    LANG: "C.UTF-8",
    EXTENSIONS_GALLERY: "{}",
    PYTHONPATH: workspace,
  };
  const command = [
    need("CODE_SERVER"),
    ...["--config", inHome("config.yaml"), "--user-data-dir", inHome("data")],
    ...["--extensions-dir", inHome("extensions")],
  ];
  execFileSync(process.execPath, [...command, "--install-extension", need("VSIX")], {
    env,
    stdio: "pipe",
  });
  const installed = fs.readdirSync(inHome("extensions")).find((name) => name.includes("fgd-lsp"));
  const folders = { workspace, bin, extension: inHome("extensions", installed!) };
  options.prepare?.(folders);

  const flags = [
    ...["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry"],
    ...["--disable-update-check", "--disable-getting-started-override"],
    ...(options.untrusted ? [] : ["--disable-workspace-trust"]),
  ];
  const browser = await chromium.launch({
    executablePath: need("CHROMIUM"),
    args: ["--no-sandbox"],
  });
  const server = spawn(process.execPath, [...command, ...flags], {
    env,
    cwd: workspace,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  let output = "";
  server.stdout.on("data", (data: Buffer) => (output += data.toString()));
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(PATIENCE_MS);
  t.after(async () => {
    if (process.env.LAST_SCREEN) await page.screenshot({ path: process.env.LAST_SCREEN });
    await browser.close();
    await stop(server);
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  const host = await eventually(
    "code-server",
    () => /listening on http:\/\/([\d.:]+)/.exec(output)?.[1],
  );
  const file = `vscode-remote://${host}${encodeURI(path.join(workspace, options.file ?? "mod.fgd"))}`;
  const query = new URLSearchParams({
    folder: workspace,
    payload: JSON.stringify([["openFile", file]]),
  });
  await page.goto(`http://${host}/?${query.toString()}`);
  await page.locator(".monaco-editor .view-line").first().click();
  return new Editor(page, folders);
}

export class Editor {
  readonly page: Page;
  readonly folders: Folders;

  constructor(page: Page, folders: Folders) {
    this.page = page;
    this.folders = folders;
  }

  /** Waits until something that matches `selector` shows `text`. */
  async see(selector: string, text?: string | RegExp): Promise<Locator> {
    const found = this.page.locator(selector).filter({ hasText: text, visible: true }).first();
    await found.waitFor();
    return found;
  }

  status(text: string | RegExp): Promise<Locator> {
    return this.see('[id="fgd-lsp.fgd-lsp.status"]', text);
  }

  /** Waits until the status bar item's tooltip names what the server runs on. */
  async runsOn(runtime: string): Promise<void> {
    await this.see(`[id="fgd-lsp.fgd-lsp.status"][aria-label*="Running on ${runtime}"]`);
  }

  notification(text: string): Promise<Locator> {
    return this.see(".notification-list-item", text);
  }

  async errors(count: number): Promise<void> {
    const squiggles = this.page.locator(".squiggly-error");
    await eventually(`${count} errors`, async () => (await squiggles.count()) === count);
  }

  async cursorIsAt(file: string, line: number, column: number): Promise<void> {
    await this.see(".editor-group-container.active .tab.active", file);
    await this.see('[id="status.editor.selection"]', new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text, { delay: 30 });
  }

  private async quickOpen(query: string, row: string): Promise<void> {
    await this.press("Control+P");
    await (await this.see(".quick-input-box input")).fill(query);
    await (await this.see(".quick-input-list .monaco-list-row", row)).click();
  }

  command(title: string): Promise<void> {
    return this.quickOpen(`>${title}`, title);
  }

  goTo(line: number, column: number): Promise<void> {
    return this.quickOpen(`:${line}:${column}`, `line ${line}`);
  }

  /** Quick Open needs a native search program, which is not installed, so this uses the tree. */
  async open(file: string): Promise<void> {
    await (await this.see(".explorer-item", file)).dblclick();
    await this.see(`.monaco-editor.focused[data-uri$="/${file}"]`);
  }

  get preview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  read(file: string): string {
    const full = path.join(this.folders.workspace, file);
    return fs.existsSync(full) ? fs.readFileSync(full, "utf8") : "";
  }
}
