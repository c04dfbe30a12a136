// Colours text with the engine that VS Code itself uses.

import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

import { GRAMMARS } from "../scripts/grammars.mjs";

const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(await readFile(wasm));

export interface Line {
  text: string;
  /** How many regions were still open when the line began. */
  depth: number;
  tokens: textmate.IToken[];
}

export async function tokenizer(language: keyof typeof GRAMMARS) {
  const source = GRAMMARS[language];
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(JSON.stringify(source), ".json")),
  });
  const grammar = (await registry.loadGrammar(source.scopeName))!;
  return (text: string): Line[] => {
    let state = textmate.INITIAL;
    return text.split(/\r\n?|\n/).map((line) => {
      const depth = state.depth - 1;
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return { text: line, depth, tokens };
    });
  };
}
