import assert from "node:assert/strict";
import { test } from "node:test";

import { isQuakeMap } from "../src/map-detection.ts";

const cases: [string, string, boolean][] = [
  ["TrenchBroom's header", "// Game: Quake\r\n// Format: Valve\r\n", true],
  ["a bare entity", '{\n"classname" "worldspawn"\n}', true],
  ["comments first", '; QuArK\n// entity 0\n{\n// keys\n"wad" "a.wad"\n', true],
  ["a source map", '{"version":3,"sources":["a.ts"],"mappings":""}', false],
  ["an indented source map", '{\n  "version": 3,\n  "file": "a.js"\n}', false],
  ["a linker map", "Archive member included to satisfy reference by file (symbol)\n", false],
  ["a linker version script", "{\n  global: main;\n};\n", false],
  ["an empty file", "", false],
];

for (const [name, text, expected] of cases) {
  test(`${name} is ${expected ? "" : "not "}a Quake map`, () => {
    assert.equal(isQuakeMap(text), expected);
  });
}
