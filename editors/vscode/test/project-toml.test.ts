import assert from "node:assert/strict";
import { test } from "node:test";

import { editorsEdit, gameEditorsOffset } from "../src/project-toml.ts";

const NEW = 'editors = ["jack", "hammer++"]';
const GAME = '[[games]]\neditors = ["strata"]\n';

const cases: [string, string, string][] = [
  ["an empty file", "", `${NEW}\n`],
  ["a comment on the line", "editors=[] # ours\nexclude = []\n", `${NEW} # ours\nexclude = []\n`],
  ["a list over lines", "editors = [\n  'a', # [old]\n  \"b]\",\n]\nx = 1", `${NEW}\nx = 1`],
  ["a value that is no list", 'editors = "jack"\r\n', `${NEW}\r\n`],
  ["a commented line", "# editors = []\r\n", `${NEW}\r\n# editors = []\r\n`],
  ["a game's own editors", GAME, `${NEW}\n${GAME}`],
];

for (const [name, before, after] of cases) {
  test(`setting the editors copes with ${name}`, () => {
    const { start, end, text } = editorsEdit(before, ["jack", "hammer++"]);
    assert.equal(before.slice(0, start) + text + before.slice(end), after);
  });
}

test("only a game's editors count as an override", () => {
  assert.equal(gameEditorsOffset(`${NEW}\n[rules]\n`), undefined);
  assert.equal(gameEditorsOffset(`${NEW}\n${GAME}`), `${NEW}\n[[games]]\n`.length);
});
