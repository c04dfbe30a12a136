import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";

import { readRegistry } from "../src/pyodide/registry.ts";

const STEAM = String.raw`HKEY_CURRENT_USER\Software\Valve\Steam`;
const EXPORTED = String.raw`Windows Registry Editor Version 5.00

[${STEAM}]
"Running"=dword:00000001
"SteamPath"="d:/игры/steam"
"SourceModInstallPath"="D:\\Игры\\Steam\\steamapps\\sourcemods"

[${STEAM}\Apps\440]
"Name"="Team Fortress 2"
`;

test("values come from an export by reg.exe, with their letters whole", (t) => {
  const system = fs.mkdtempSync(path.join(tmpdir(), "fgd-registry-"));
  t.after(() => fs.rmSync(system, { recursive: true }));
  const stored = path.join(system, "steam.reg");
  fs.writeFileSync(stored, `\ufeff${EXPORTED.replaceAll("\n", "\r\n")}`, "utf16le");
  fs.mkdirSync(path.join(system, "System32"));
  fs.writeFileSync(
    path.join(system, "System32", "reg.exe"),
    `#!/bin/sh\n[ "$1 $2" = 'export ${STEAM}' ] && cp "${stored}" "$3"\n`,
    { mode: 0o755 },
  );
  process.env.SystemRoot = system;

  assert.equal(readRegistry(STEAM, "steampath"), "d:/игры/steam");
  assert.equal(
    readRegistry(STEAM, "SourceModInstallPath"),
    String.raw`D:\Игры\Steam\steamapps\sourcemods`,
  );
  assert.equal(readRegistry(STEAM, "Name"), undefined);
  assert.equal(readRegistry(String.raw`HKEY_CURRENT_USER\Nothing`, "SteamPath"), undefined);
});
