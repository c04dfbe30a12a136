// Runs the grammars and the map detection over the real files in the folder that CORPUS names.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { isQuakeMap, SAMPLE_LENGTH } from "../src/map-detection.ts";
import { tokenizer } from "./tokenizer.ts";

const DECLARATION = /^\s*@(?!resources)[a-z]/i;
const MEMBER = /^\s*(?:(?:input|output) )?\w+\((?:string|integer|float|choices|flags|void)\)/;

function* files(extension: string): Generator<[string, string]> {
  const corpus = process.env.CORPUS ?? assert.fail("CORPUS is not set");
  const all = fs.readdirSync(corpus, { recursive: true, encoding: "utf8" });
  const names = all.filter((name) => name.endsWith(extension));
  assert.ok(names.length > 0);
  for (const name of names) yield [name, fs.readFileSync(path.join(corpus, name), "latin1")];
}

test("every class ends at its own closing bracket, neither later nor earlier", async () => {
  const tokenize = await tokenizer("fgd");
  const faults: string[] = [];
  for (const [name, text] of files(".fgd")) {
    const lines = tokenize(`${text}\n@end`);
    const hasSnippets = text.includes("@snippet");
    lines.forEach((line, index) => {
      const previous = lines[index - 1]?.text ?? "";
      // Two slips that real files contain. Neither is the grammar's doing.
      const isInHeadlessBody = previous.trim() === "[" && lines[index - 1]?.depth === 0;
      const followsBodilessClass = DECLARATION.test(previous) && !previous.includes("[");
      if (DECLARATION.test(line.text) && line.depth > 0 && !followsBodilessClass) {
        faults.push(`${name}:${index + 1}: the previous declaration is still open`);
      }
      if (MEMBER.test(line.text) && line.depth <= 0 && !hasSnippets && !isInHeadlessBody) {
        faults.push(`${name}:${index + 1}: this member is outside its class`);
      }
    });
  }
  assert.deepEqual(faults, []);
});

for (const [language, extension] of [
  ["vmf", ".vmf"],
  ["quake-map", ".map"],
] as const) {
  test(`every class name in a ${extension} file is coloured as one`, async () => {
    const tokenize = await tokenizer(language);
    for (const [name, text] of files(extension)) {
      const pairs = text.match(/^\s*"classname".*/gm) ?? assert.fail(name);
      for (const { tokens } of tokenize(
        [...new Set(pairs.map((pair) => pair.trim()))].join("\n"),
      )) {
        assert.equal(tokens.at(-1)?.scopes.at(-1), `entity.name.type.class.${language}`, name);
      }
    }
  });
}

test("every .map file is recognised", () => {
  for (const [name, text] of files(".map"))
    assert.ok(isQuakeMap(text.slice(0, SAMPLE_LENGTH)), name);
});
