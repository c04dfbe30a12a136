// The command that picks the target editors and saves the choice.

import * as vscode from "vscode";

import { KNOWN_EDITORS } from "./known-editors.ts";
import { editorsEdit, gameEditorsOffset } from "./project-toml.ts";
import type { Server } from "./server.ts";

export async function selectEditors(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const dialect = await server.dialect(document);
  const current = dialect && dialect.source !== "detected" ? dialect.editors : [];
  const choice = await vscode.window.showQuickPick(
    KNOWN_EDITORS.map((editor) => ({
      ...editor,
      picked: current.some(({ name }) => name === editor.name),
    })),
    {
      canPickMany: true,
      matchOnDescription: true,
      title: "Which editors must be able to load your files?",
      placeHolder: "Tick none to report only what no editor would load",
    },
  );
  if (!choice) return;
  const editors = choice.map(({ name }) => name);
  const projectFile = dialect?.configurationUri;
  const settings = vscode.workspace.getConfiguration("fgd");
  // An empty list in the project file leaves the choice to the settings.
  const settingsWouldWin = editors.length === 0 && settings.get<string[]>("editors", []).length > 0;
  if (!projectFile || settingsWouldWin) {
    const global = !vscode.workspace.workspaceFolders?.length;
    await settings.update("editors", editors, global);
  }
  if (projectFile) await saveInProjectFile(vscode.Uri.parse(projectFile), editors);
}

async function saveInProjectFile(uri: vscode.Uri, editors: string[]): Promise<void> {
  const file = await vscode.workspace.openTextDocument(uri);
  const { start, end, text } = editorsEdit(file.getText(), editors);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(file.positionAt(start), file.positionAt(end)), text);
  if (!(await vscode.workspace.applyEdit(edit)) || !(await file.save())) {
    void vscode.window.showErrorMessage("fgd-lsp.toml could not be saved. Is it read-only?");
    return;
  }
  const override = gameEditorsOffset(file.getText());
  if (override === undefined) return;
  const choice = await vscode.window.showInformationMessage(
    "Saved in fgd-lsp.toml. Games that list their own editors there keep them.",
    "Show",
  );
  const position = file.positionAt(override);
  if (choice) {
    await vscode.window.showTextDocument(file, { selection: new vscode.Range(position, position) });
  }
}
