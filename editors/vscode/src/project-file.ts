// The command that creates fgd-lsp.toml.

import * as vscode from "vscode";

import { KNOWN_EDITORS } from "./known-editors.ts";
import { template } from "./project-toml.ts";
import { isServed, type Server } from "./server.ts";

async function projectFolder(document?: vscode.TextDocument): Promise<vscode.Uri | undefined> {
  if (document?.uri.scheme === "file") {
    const folder = vscode.workspace.getWorkspaceFolder(document.uri);
    return folder?.uri ?? vscode.Uri.joinPath(document.uri, "..");
  }
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    void vscode.window.showInformationMessage("Open your mod's folder or one of its files first.");
  }
  return (folders.length > 1 ? await vscode.window.showWorkspaceFolderPick() : folders[0])?.uri;
}

function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

export async function createProjectFile(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const folder = await projectFolder(document);
  if (!folder) return;
  const uri = vscode.Uri.joinPath(folder, "fgd-lsp.toml");
  if (!(await exists(uri))) {
    const dialect = document && isServed(document) ? await server.dialect(document) : null;
    // A guess is not written down: it would turn into a demand on every file of the project.
    const editors = dialect && dialect.source !== "detected" ? dialect.editors : [];
    const names = (list: { name: string }[]) => list.map(({ name }) => name);
    await vscode.workspace.fs.writeFile(
      uri,
      Buffer.from(template(names(editors), names(KNOWN_EDITORS))),
    );
  }
  await vscode.window.showTextDocument(uri);
}
