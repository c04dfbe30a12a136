// Reads the Windows registry for the bundled Python, which has no way to it.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const PATIENCE_MS = 5000;

/** The text values of the first key in a `.reg` file, by their names in lower case. */
export function valuesIn(exported: string): Map<string, string> {
  const ownLines = exported.split(/^\[/m)[1] ?? "";
  const unescaped = (text: string) => text.replace(/\\(.)/g, "$1");
  const pairs = ownLines.matchAll(/^"((?:\\.|[^"\\])*)"="((?:\\.|[^"\\])*)"/gm);
  return new Map(
    [...pairs].map(([, name, value]) => [unescaped(name!).toLowerCase(), unescaped(value!)]),
  );
}

/** `reg query` would print in the console's code page, which loses letters. An export is UTF-16. */
function exportKey(key: string): string {
  const program = path.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "reg.exe");
  const folder = fs.mkdtempSync(path.join(tmpdir(), "fgd-lsp-"));
  try {
    const file = path.join(folder, "key.reg");
    const options = { stdio: "ignore", windowsHide: true, timeout: PATIENCE_MS } as const;
    execFileSync(program, ["export", key, file], options);
    return fs.readFileSync(file, "utf16le");
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

const keys = new Map<string, Map<string, string>>();

export function readRegistry(key: string, name: string): string | undefined {
  if (!keys.has(key)) {
    try {
      keys.set(key, valuesIn(exportKey(key)));
    } catch {
      keys.set(key, new Map()); // There is no such key, or no leave to read it.
    }
  }
  return keys.get(key)?.get(name.toLowerCase());
}
