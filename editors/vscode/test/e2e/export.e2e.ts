import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { type Editor, openEditor } from "./editor.ts";

const BELL = `@PointClass = bell [
\tloud(boolean) : "Loud" : 1
\tinput Ring(void) : "Rings it."
]
`;

async function exportFor(editor: Editor, label: string): Promise<void> {
  await editor.command("FGD: Export for editor");
  await (await editor.see(".quick-input-list .monaco-list-row", label)).click();
  await editor.see(".quick-input-title", `Export for ${label}`);
  await (await editor.see(".quick-input-action", "OK")).click();
}

test("an FGD is exported with its losses named, and a broken one is refused", async (t) => {
  const editor = await openEditor(t, {
    prepare: ({ workspace }) => fs.writeFileSync(path.join(workspace, "mod.fgd"), BELL),
  });
  await editor.runsOn("the bundled Python");
  await exportFor(editor, "J.A.C.K.");
  await editor.notification("Lost: 1 input");
  assert.match(editor.read("mod_jack.fgd"), /loud\(choices\)/);

  await editor.open("mod.fgd");
  await editor.goTo(2, 10);
  await editor.press("Backspace");
  await editor.errors(1);
  await exportFor(editor, "TrenchBroom");
  await editor.notification("mod.fgd was not exported");
  assert.equal(editor.read("mod_trenchbroom.fgd"), "");
});
