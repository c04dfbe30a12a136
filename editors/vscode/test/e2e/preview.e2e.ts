import assert from "node:assert/strict";
import { test } from "node:test";

import { openEditor } from "./editor.ts";

test("the preview follows the cursor and the typing, and its rows lead to the text", async (t) => {
  const editor = await openEditor(t);
  const refused: string[] = [];
  editor.page.on("console", (message) => {
    if (message.text().includes("'nonce-")) refused.push(message.text());
  });
  const shown = (text: string) => editor.preview.getByText(text).first();
  await editor.runsOn("the bundled Python");

  await editor.goTo(10, 2);
  await editor.command("FGD: Preview entity");
  await shown("Rings <script>alert(1)</script>").waitFor();

  await editor.goTo(5, 1);
  await shown("A lamp").waitFor();
  await editor.press("End", ...Array<string>('" : 60'.length).fill("ArrowLeft"));
  await editor.type(" in watts");
  await shown("Power in watts").waitFor();

  await shown("targetname").click();
  await editor.cursorIsAt("base.fgd", 3, 5);
  // The panel stays on the class, although the cursor is now in its base.
  await shown("Power in watts").click();
  await editor.cursorIsAt("mod.fgd", 5, 5);

  assert.deepEqual(refused, []);
});
