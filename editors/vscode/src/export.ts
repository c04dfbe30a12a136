// The command that writes a copy of an FGD for another level editor.

import * as vscode from "vscode";

import { KNOWN_EDITORS } from "./known-editors.ts";
import { withoutLinks } from "./plain-text.ts";
import type { Server } from "./server.ts";

function suggestedOutput(source: vscode.Uri, editor: string): vscode.Uri | undefined {
  if (source.scheme !== "file") return undefined;
  return source.with({ path: `${source.path.replace(/\.fgd$/i, "")}_${editor}.fgd` });
}

export async function exportForEditor(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const editor = await vscode.window.showQuickPick(KNOWN_EDITORS, {
    title: "Which editor is the copy for?",
    matchOnDescription: true,
  });
  if (!editor) return;
  const output = await vscode.window.showSaveDialog({
    title: `Export for ${editor.label}`,
    defaultUri: suggestedOutput(document.uri, editor.name),
    filters: { FGD: ["fgd"] },
  });
  if (!output) return;

  let lost: string[];
  try {
    ({ lost } = await server.export(document, editor.name, output));
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    void vscode.window.showErrorMessage(withoutLinks(reason));
    return;
  }
  const done = `Exported for ${editor.label}.`;
  const choice = await (lost.length > 0
    ? vscode.window.showWarningMessage(withoutLinks(`${done} Lost: ${lost.join("; ")}.`), "Open")
    : vscode.window.showInformationMessage(`${done} Nothing was lost.`, "Open"));
  if (choice) await vscode.window.showTextDocument(output);
}
