import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { type Editor, eventually, openEditor } from "./editor.ts";

async function toggleEditors(editor: Editor, ...labels: string[]): Promise<void> {
  await (await editor.status("FGD")).click();
  await (await editor.see(".quick-input-list .monaco-list-row", "Select target editors")).click();
  await editor.see(".quick-input-title", "Which editors");
  for (const label of labels) {
    await (await editor.see(".quick-input-list .monaco-list-row", label)).click();
  }
  await (await editor.see(".quick-input-action", "OK")).click();
}

test("the choice of editors is saved, and applies without a restart", async (t) => {
  const editor = await openEditor(t, {
    hasPython: true,
    prepare({ workspace }) {
      // Hammer reads this directive and TrenchBroom does not.
      fs.appendFileSync(path.join(workspace, "mod.fgd"), "@mapsize(-4096, 4096)\n");
    },
  });
  await editor.status("detected");
  await editor.errors(0);

  await toggleEditors(editor, "TrenchBroom");
  await editor.status(/FGD: TrenchBroom\s*$/);
  await editor.errors(1);
  assert.deepEqual(JSON.parse(editor.read(".vscode/settings.json")), {
    "fgd.editors": ["trenchbroom"],
  });

  await editor.command("FGD: Create fgd-lsp.toml");
  await editor.see(".view-line", 'editors = ["trenchbroom"]');
  await editor.open("mod.fgd");
  await editor.see('[id="fgd-lsp.fgd-lsp.status"][aria-label*="Set in fgd-lsp.toml"]');

  await toggleEditors(editor, "TrenchBroom", "Hammer++");
  await editor.status("Hammer++");
  await editor.errors(0);
  await eventually("the saved file", () =>
    editor.read("fgd-lsp.toml").includes('\neditors = ["hammer++"]\n'),
  );
});
