// What lies behind the status bar item: what was decided for a file, why, and how to change it.

import * as vscode from "vscode";

import { withoutIcons, withoutLinks } from "./plain-text.ts";
import type { Info } from "./protocol.ts";
import type { Server } from "./server.ts";

interface Row extends vscode.QuickPickItem {
  run?: () => unknown;
}

const heading = (label: string): Row => ({ label, kind: vscode.QuickPickItemKind.Separator });

function entryRow({ value, reason, sourceUri }: Info["sections"][0]["entries"][0]): Row {
  // The end of a path tells most, and a long label is cut there.
  const [, folder, name] = /^((?:[a-z]:)?\/.*)\/([^/]+)$/i.exec(value) ?? [];
  return {
    label: withoutIcons(name ?? value),
    description: withoutIcons(folder ?? ""),
    detail: withoutIcons(reason),
    run: () => sourceUri && vscode.window.showTextDocument(vscode.Uri.parse(sourceUri)),
  };
}

function rowsOf(info: Info, file: vscode.Uri): Row[] {
  const choices = info.choices.map((game) => ({
    label: withoutIcons(`This is for ${game}`),
    run: () => vscode.commands.executeCommand("fgd-lsp.chooseGame", file.toString(), game),
  }));
  const notes = info.notes.map((note) => ({
    label: `$(info) ${withoutIcons(note)}`,
    // A row shows one line.
    run: () => vscode.window.showInformationMessage(withoutLinks(note)),
  }));
  const groups: [string, Row[]][] = [
    ["Which game?", choices],
    ["Notes", notes],
    ...info.sections.map((each): [string, Row[]] => [each.title, each.entries.map(entryRow)]),
  ];
  return groups.flatMap(([title, rows]) => (rows.length > 0 ? [heading(title), ...rows] : []));
}

export async function showInfo(server: Server): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const selectEditors: Row = {
    label: "$(checklist) Select target editors…",
    run: () => vscode.commands.executeCommand("fgd.selectEditors"),
  };
  const rows = server
    .info(document)
    .then((info) => [selectEditors, ...(info ? rowsOf(info, document.uri) : [])]);
  const choice = await vscode.window.showQuickPick(rows, {
    title: "What this file is checked with",
    placeHolder: "Pick a line to open the file that says so",
    matchOnDescription: true,
  });
  await choice?.run?.();
}
