import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";

import { writeGrammars } from "../scripts/grammars.mjs";
import { tokenizer } from "./tokenizer.ts";

const samples = path.join(import.meta.dirname, "grammar");

for (const name of fs.readdirSync(samples)) {
  test(`the scopes marked in ${name} hold`, (t) => {
    const folder = fs.mkdtempSync(path.join(tmpdir(), "fgd-grammars-"));
    t.after(() => fs.rmSync(folder, { recursive: true }));
    const program = createRequire(import.meta.url).resolve("vscode-tmgrammar-test/dist/unit.js");
    const grammars = writeGrammars(folder).flatMap((file) => ["--grammar", file]);
    const run = spawnSync(process.execPath, [program, ...grammars, path.join(samples, name)], {
      cwd: folder,
      encoding: "utf8",
    });
    assert.equal(run.status, 0, run.stdout + run.stderr);
    assert.match(run.stdout, /run successfuly/);
  });
}

test("a class that is cut off anywhere leaves the next one its colours", async () => {
  const tokenize = await tokenizer("fgd");
  const next = '@PointClass base(A) = next : "Next" [ key(string) : "Key" ]';
  const expected = tokenize(next)[0]!.tokens;
  for (const name of fs.readdirSync(samples).filter((file) => file.endsWith(".fgd"))) {
    const text = fs.readFileSync(path.join(samples, name), "utf8").replace(/^\/\/.*\n/gm, "");
    for (let end = 0; end < text.length; end++) {
      const before = text.slice(0, end);
      assert.deepEqual(tokenize(`${before}\n${next}`).at(-1)!.tokens, expected, before);
    }
  }
});
