import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test, type TestContext } from "node:test";

import { candidates, type Machine, probe, resolveSetting } from "../src/python.ts";

function machine(platform: NodeJS.Platform, env: NodeJS.ProcessEnv, files: string[]): Machine {
  const windows = platform === "win32";
  return {
    platform,
    env,
    home: windows ? "C:\\Users\\me" : "/home/me",
    workspaceFolders: [windows ? "c:\\mod" : "/mod"],
    exists: (file) => files.includes(file),
    list: (folder) =>
      files
        .filter((file) => file.startsWith(`${folder}\\`))
        .map((file) => file.slice(folder.length).split("\\")[1]!),
  };
}

test("on Windows, the Store's stand-in is passed over and installations off the PATH are found", () => {
  const local = "C:\\Users\\me\\AppData\\Local";
  const stub = `${local}\\Microsoft\\WindowsApps`;
  const older = `${local}\\Programs\\Python\\Python311\\python.exe`;
  const newer = `${local}\\Programs\\Python\\Python313\\python.exe`;
  const env = { Path: `${stub};"D:\\My Tools"`, LOCALAPPDATA: local };
  const files = [`${stub}\\python.exe`, "D:\\My Tools\\python.exe", older, newer];
  assert.deepEqual(candidates(machine("win32", env, files)), [files[1], newer, older]);
});

test("on macOS, the stand-in that asks to install Xcode is passed over", () => {
  const files = ["/usr/bin/python3", "/opt/homebrew/bin/python3"];
  const mac = machine("darwin", { PATH: "/usr/bin:/opt/homebrew/bin" }, files);
  assert.deepEqual(candidates(mac), [files[1]]);
});

test("no program in the workspace or in a relative folder is a candidate", () => {
  const files = ["python3", "bin/python3", "/mod/python3", "/mod/..a/python3", "/mods/python3"];
  const linux = machine("linux", { PATH: ":.:bin:/mod:/mod/..a:/mods" }, files);
  assert.deepEqual(candidates(linux), ["/mods/python3"]);
  const windows = machine("win32", { PATH: "C:\\MOD\\env" }, ["C:\\MOD\\env\\python.exe"]);
  assert.deepEqual(candidates(windows), []);
});

test("the setting may be a full path, a path from home, or a name, but not a relative path", () => {
  const windows = machine("win32", { PATH: "C:\\Windows" }, ["C:\\Windows\\py.exe"]);
  assert.equal(resolveSetting('"D:\\My Tools\\python.exe"', windows), "D:\\My Tools\\python.exe");
  assert.equal(resolveSetting("~\\py\\python.exe", windows), "C:\\Users\\me\\py\\python.exe");
  assert.equal(resolveSetting("py", windows), "C:\\Windows\\py.exe");
  assert.equal(resolveSetting(".\\python.exe", windows), undefined);
});

function probeScript(t: TestContext, script: string) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), "fgd-probe-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const program = path.join(folder, "python");
  fs.writeFileSync(program, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return probe(program, folder);
}

test("a probe reports the real program behind a launcher", async (t) => {
  const result = await probeScript(t, `echo '["/real/python", 3, 11]'`);
  assert.deepEqual(result, { executable: "/real/python", version: "3.11" });
});

test("a probe says what is wrong", async (t) => {
  assert.deepEqual(await probeScript(t, `echo '["/old/python", 3, 10]'`), {
    problem: "is Python 3.10, and 3.11 or later is needed",
  });
  assert.deepEqual(await probeScript(t, "echo hello"), { problem: "does not run as Python 3" });
  assert.deepEqual(await probe("/no/such/python", "/"), { problem: "does not exist" });
});
