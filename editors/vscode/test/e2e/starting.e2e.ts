import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { eventually, need, openEditor } from "./editor.ts";

const script = (file: string, text: string) =>
  fs.writeFileSync(file, `#!/bin/sh\n${text}\n`, { mode: 0o755 });

test("an untrusted workspace gets the server, and none of its own code is run", async (t) => {
  const editor = await openEditor(t, {
    hasPython: true,
    untrusted: true,
    prepare({ workspace }) {
      const mark = path.join(workspace, "was-run");
      const program = path.join(workspace, "python3");
      script(program, `echo program > "${mark}"`);
      fs.mkdirSync(path.join(workspace, ".vscode"));
      const settings = JSON.stringify({ "fgd.python": program });
      fs.writeFileSync(path.join(workspace, ".vscode", "settings.json"), settings);
      for (const module of ["json", "sitecustomize", "fgd_lsp", "regex"]) {
        fs.writeFileSync(
          path.join(workspace, `${module}.py`),
          `open("${mark}", "w").write(__name__)`,
        );
      }
    },
  });
  await editor.see(".statusbar-item", "Restricted Mode");
  await editor.runsOn("Python 3");
  assert.equal(editor.read("was-run"), "");
});

test("a wrong setting is named, and a Python that cannot run the server is passed over", async (t) => {
  const editor = await openEditor(t, {
    settings: { "fgd.python": "/no/such/python" },
    prepare({ bin }) {
      script(path.join(bin, "python3"), `[ "$3" = -c ] && echo "[\\"$0\\", 3, 12]"`);
    },
  });
  await editor.notification("fgd.python does not exist");
  await editor.runsOn("the bundled Python");
  assert.equal(await editor.page.locator(".notification-list-item").count(), 1);
});

test("a failure to start says what to do, and trying again works", async (t) => {
  const snapshot = (extension: string) => path.join(extension, "dist", "pyodide", "snapshot.br");
  const editor = await openEditor(t, {
    prepare: ({ extension }) => fs.rmSync(snapshot(extension)),
  });
  await editor.notification("Reinstall this extension, or install Python 3.11");
  await editor.status("stopped");

  script(path.join(editor.folders.bin, "python3"), `exec "${need("PYTHON")}" "$@"`);
  await (await editor.see(".notification-list-item .monaco-button", "Try again")).click();
  await editor.runsOn("Python 3");
});

test("the server comes back after a restart and after a crash", async (t) => {
  const editor = await openEditor(t, {
    prepare({ bin, workspace }) {
      // Answers the probe with its own path, so that it starts the server too.
      script(
        path.join(bin, "python3"),
        `[ "$3" = -c ] && echo "[\\"$0\\", 3, 12]" && exit
echo $$ >> "${workspace}/started"
exec "${need("PYTHON")}" "$@"`,
      );
    },
  });
  const started = (count: number) =>
    eventually(`start ${count}`, () => Number(editor.read("started").split("\n")[count - 1]));
  const first = await started(1);
  await editor.runsOn("Python 3");

  await editor.command("FGD: Restart server");
  const second = await started(2);
  await eventually("the first server to end", () => !fs.existsSync(`/proc/${first}`));
  await editor.goTo(3, 55);
  await editor.press("Backspace");
  await editor.errors(1);

  process.kill(second);
  await started(3);
  await editor.runsOn("Python 3");
  await editor.errors(1);
  await editor.press("Control+Z");
  await editor.errors(0);
});
