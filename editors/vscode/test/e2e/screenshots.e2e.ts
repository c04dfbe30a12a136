// The scenes of the manual's pictures. They are saved if SCREENSHOTS names a folder.

import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";

import { type Editor, openEditor } from "./editor.ts";

// Exists in the page, where Playwright runs the function that calls it.
declare function getComputedStyle(node: unknown): { color: string };

async function save(editor: Editor, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  await editor.page.mouse.move(0, 0);
  // For the semantic colours and the last animations, which nothing announces.
  await editor.page.waitForTimeout(3000);
  const repository = path.resolve(import.meta.dirname, "../../../..");
  await editor.page.screenshot({ path: path.resolve(repository, folder, `vscode-${name}.png`) });
}

for (const [shade, theme] of [
  ["light", "Light Modern"],
  ["dark", "Dark Modern"],
] as const) {
  test(`the example game in the ${shade} theme`, async (t) => {
    const editor = await openEditor(t, {
      example: true,
      hasPython: true,
      file: "mistakes.fgd",
      settings: {
        "workbench.colorTheme": theme,
        "workbench.activityBar.location": "hidden",
        "editor.fontSize": 13,
        "editor.lightbulb.enabled": "off",
        "editor.stickyScroll.enabled": false,
      },
    });
    await editor.status("TrenchBroom");
    await editor.errors(2);
    await editor.press("Control+Shift+M");
    await editor.see(".markers-panel .monaco-list-row", "Glows");
    await editor.goTo(5, 27);
    await editor.press("Control+K", "Control+I");
    await editor.see(".monaco-hover", "Glows");
    if (shade === "light") await save(editor, "problem-light");

    await editor.press("Escape", "Control+J");
    await editor.open("lighthouse.fgd");
    await editor.press("Control+B");
    await editor.page.setViewportSize({ width: 1560, height: 940 });
    await editor.goTo(24, 1);
    await editor.command("FGD: Preview entity");
    const text = editor.preview.getByText("Turning speed").first();
    await text.waitFor();
    const colour = await text.evaluate((node) => getComputedStyle(node).color);
    assert.equal(Number(/\d+/.exec(colour)?.[0]) > 128, shade === "dark", colour);
    await save(editor, `preview-${shade}`);
  });
}
