// The status bar item: the server's state, then the editors that a file is checked for.

import * as vscode from "vscode";

import type { Dialect } from "./protocol.ts";
import { Refresher } from "./refresher.ts";
import { isServed, type Server } from "./server.ts";

const ORIGINS: Record<Dialect["source"], string> = {
  configuration: "Set in fgd-lsp.toml.",
  settings: "Set in your settings.",
  detected: "Detected from the file and what lies around it.",
};

function label(dialect: Dialect): string {
  const [first, ...others] = dialect.editors;
  if (!first) return "any editor";
  const more = others.length > 0 ? ` +${others.length}` : "";
  return `${first.title}${more}${dialect.source === "detected" ? " (detected)" : ""}`;
}

export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 100);
  item.name = "FGD target editors";

  function show(text: string, tooltip: string, command: string): void {
    const failed = server.state === "failed";
    item.backgroundColor = failed
      ? new vscode.ThemeColor("statusBarItem.errorBackground")
      : undefined;
    Object.assign(item, { text, tooltip, command });
    item.show();
  }

  const refresher = new Refresher(300, async (isCurrent) => {
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !isServed(document) || document.fileName.endsWith(".toml")) {
      item.hide();
    } else if (server.state === "failed") {
      show("$(error) FGD: stopped", "Click to start the server again.", "fgd.restartServer");
    } else if (server.state !== "running") {
      show("$(loading~spin) FGD: starting", "Click to see the log.", "fgd.showLog");
    } else {
      const dialect = await server.dialect(document);
      if (!isCurrent()) return;
      if (!dialect) return item.hide();
      const tooltip = [
        ...dialect.editors.map(({ title }) => title),
        `${ORIGINS[dialect.source]} Click to choose editors, and to see the game and its files.`,
        `Running on ${server.runtime}.`,
      ];
      show(`FGD: ${label(dialect)}`, tooltip.join("\n"), "fgd.showInfo");
    }
  });

  const projectFiles = vscode.workspace.createFileSystemWatcher("**/fgd-lsp.toml");
  return vscode.Disposable.from(
    item,
    refresher,
    projectFiles,
    server.onDidChangeState(refresher.now),
    vscode.window.onDidChangeActiveTextEditor(refresher.now),
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument(refresher.soon),
    // The server checks a file again whenever its text or its configuration changes.
    vscode.languages.onDidChangeDiagnostics(refresher.soon),
    vscode.workspace.onDidChangeConfiguration(refresher.soon),
    projectFiles.onDidCreate(refresher.soon),
    projectFiles.onDidChange(refresher.soon),
    projectFiles.onDidDelete(refresher.soon),
  );
}
