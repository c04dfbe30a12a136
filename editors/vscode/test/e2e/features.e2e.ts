// The same session on both kinds of Python.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { openEditor } from "./editor.ts";

for (const [runtime, hasPython] of [
  ["Python 3", true],
  ["the bundled Python", false],
] as const) {
  test(`editing on ${runtime}`, async (t) => {
    const editor = await openEditor(t, {
      hasPython,
      prepare({ workspace }) {
        // The included file lies outside the workspace, as a game's own files do.
        fs.renameSync(path.join(workspace, "base.fgd"), path.join(workspace, "..", "base.fgd"));
        const mod = path.join(workspace, "mod.fgd");
        fs.writeFileSync(mod, fs.readFileSync(mod, "utf8").replace("base.fgd", "../base.fgd"));
      },
    });
    await editor.runsOn(runtime);

    // The end of `Named`, counted in UTF-16 units.
    await editor.goTo(3, 55);
    await editor.press("Backspace", "Backspace");
    await editor.errors(1);

    await editor.press("Control+Space");
    await editor.see(".suggest-widget .monaco-list-row.focused", "Named");
    await editor.press("Enter");
    await editor.see(".view-line", "base(Named) = lamp");
    await editor.errors(0);

    await editor.goTo(3, 52);
    await editor.press("Control+K", "Control+I");
    await editor.see(".monaco-hover", "Has a name");

    await editor.press("Escape", "F12");
    await editor.cursorIsAt("base.fgd", 1, 44);

    for (const [file, language, line, column] of [
      ["level.map", "Quake map", 5, 16],
      ["room.vmf", "VMF", 9, 19],
    ] as const) {
      await editor.open(file);
      await editor.see('[id="status.editor.mode"]', language);
      await editor.goTo(line, column);
      await editor.press("Control+K", "Control+I");
      await editor.see(".monaco-hover", "A lamp");
    }
    await editor.open("linker.map");
    await editor.see('[id="status.editor.mode"]', "Plain Text");
    assert.equal(await editor.page.locator(".notification-list-item").count(), 0);
  });
}
