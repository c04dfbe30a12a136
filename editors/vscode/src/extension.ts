import * as vscode from "vscode";

import { exportForEditor } from "./export.ts";
import { showInfo } from "./info.ts";
import { isQuakeMap, SAMPLE_LENGTH } from "./map-detection.ts";
import { Preview } from "./preview.ts";
import { createProjectFile } from "./project-file.ts";
import { isServed, Server } from "./server.ts";
import { showStatus } from "./status.ts";
import { selectEditors } from "./target-editors.ts";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("FGD", { log: true });
  const server = (running = new Server(context.extensionPath, log));
  const preview = new Preview(server, context.extensionUri);
  const examined = new Set<string>();

  // Any plain text file activates the extension, since it may be a map. The server waits for
  // a file of its own.
  function opened(document: vscode.TextDocument): void {
    if (isServed(document)) {
      server.ensureStarted();
    } else if (document.languageId === "plaintext" && /\.map$/i.test(document.uri.path)) {
      claimIfMap(document);
    }
  }

  function claimIfMap(document: vscode.TextDocument): void {
    const start = new vscode.Range(document.positionAt(0), document.positionAt(SAMPLE_LENGTH));
    // Only once, or the user could not switch the file back to plain text.
    if (!examined.has(document.uri.toString()) && isQuakeMap(document.getText(start))) {
      examined.add(document.uri.toString());
      void vscode.languages.setTextDocumentLanguage(document, "quake-map");
    }
  }

  const command = (name: string, run: () => unknown) => vscode.commands.registerCommand(name, run);
  context.subscriptions.push(
    log,
    preview,
    showStatus(server),
    command("fgd.previewEntity", () => preview.show()),
    command("fgd.exportForEditor", () => exportForEditor(server)),
    command("fgd.showInfo", () => showInfo(server)),
    command("fgd.selectEditors", () => selectEditors(server)),
    command("fgd.createProjectFile", () => createProjectFile(server)),
    command("fgd.restartServer", () => server.restart()),
    command("fgd.showLog", () => log.show()),
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("fgd.python") && server.state !== "idle") {
        void server.restart();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(opened);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
