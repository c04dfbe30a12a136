import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { type Editor, openEditor } from "./editor.ts";

/** The status bar counts the errors of all files, so one reported twice would show. */
const errorsInAll = (editor: Editor, count: number) =>
  editor.see('[id="status.problems"]', new RegExp(`^\\s*${count}\\s`));

test("errors follow edits to other files, and each shows once", async (t) => {
  const editor = await openEditor(t);
  const write = (name: string, text: string) =>
    fs.writeFileSync(path.join(editor.folders.workspace, name), text);
  await editor.status("detected");
  await editor.command("View: Keep Editor");

  const base = editor.read("base.fgd");
  write("base.fgd", base.replace("Named", "Called"));
  await editor.errors(1);
  await errorsInAll(editor, 1);
  write("base.fgd", base);
  await errorsInAll(editor, 0);

  await editor.open("base.fgd");
  await editor.press("Control+A", "Delete");
  await errorsInAll(editor, 1);
  await editor.press("Control+Z");
  await errorsInAll(editor, 0);

  write("fgd-lsp.toml", 'editors = ["hamer"]\n');
  await errorsInAll(editor, 1);
  await editor.open("fgd-lsp.toml");
  await editor.errors(1);
  await errorsInAll(editor, 1);
});
