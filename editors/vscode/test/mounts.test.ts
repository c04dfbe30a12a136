import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";

import { loadPyodide } from "pyodide";

import { fileSystem } from "../src/pyodide/interpreter.ts";
import { locate, mountOnDemand } from "../src/pyodide/mounts.ts";

test("every spelling of a Windows path leads to one place", () => {
  for (const spelling of ["c:/Mod/a.fgd", "C:\\Mod\\a.fgd", "\\\\?\\C:\\Mod\\a.fgd"]) {
    const expected = { root: "c:/", mountPoint: "/drive/c", path: "/drive/c/Mod/a.fgd" };
    assert.deepEqual(locate(spelling, true), expected);
  }
  for (const spelling of ["//nas/mods/a.fgd", "\\\\?\\UNC\\nas\\mods\\a.fgd"]) {
    assert.deepEqual(locate(spelling, true), {
      root: "\\\\nas\\mods\\",
      mountPoint: "/share/nas/mods",
      path: "/share/nas/mods/a.fgd",
    });
  }
});

test("a path that is not absolute leads nowhere", () => {
  for (const text of ["a.fgd", "c:a.fgd", "//nas", "/a.fgd"]) {
    assert.equal(locate(text, true), undefined);
  }
  assert.equal(locate("c:/a.fgd", false), undefined);
});

// To Linux, `c:/Mod` and `\\nas\mods\` are relative paths. Folders of those names in the current
// folder stand in for drives and shares, so the real Pyodide can be run against them.
const folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "fgd-mounts-")));
process.chdir(folder);
after(() => fs.rmSync(folder, { recursive: true }));

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

async function host(windows: boolean) {
  const python = await loadPyodide();
  python.runPython("import os");
  const translate = mountOnDemand(fileSystem(python), windows);
  const call = (code: string) => (file: string) =>
    python.runPython(code.replace("PATH", JSON.stringify(translate(file)))) as unknown;
  return {
    read: call("open(PATH).read()"),
    exists: call("os.path.exists(PATH)"),
    list: call("' '.join(sorted(os.listdir(PATH)))"),
  };
}

test("Python reads drives, shares and junctions", async () => {
  const { read, exists, list } = await host(true);
  write("c:/Mod é/a.fgd", "mod");
  write("d:/Game/base.fgd", "game");
  write("\\\\nas\\mods\\/b.fgd", "shared");
  fs.symlinkSync("D:\\Game", "c:/Mod é/bin");
  fs.symlinkSync("..\\Mod é", "c:/Mod é/again");

  assert.equal(read("c:/Mod é/a.fgd"), "mod");
  assert.equal(read("c:/Mod é/bin/base.fgd"), "game");
  assert.equal(read("c:/Mod é/again/a.fgd"), "mod");
  assert.equal(read("//nas/mods/b.fgd"), "shared");
  assert.equal(list("c:/"), "Mod é");

  assert.equal(exists("e:/late.fgd"), false);
  write("e:/late.fgd", "plugged in");
  assert.equal(read("e:/late.fgd"), "plugged in");
});

test("the path that Node is asked for is, to Windows, the one that was meant", async () => {
  const pyodide = fileSystem(await loadPyodide());
  const translate = mountOnDemand(pyodide, true);
  const { NODEFS } = pyodide.filesystems;
  const lookUp = pyodide as unknown as { lookupPath(path: string): { node: { name: string } } };
  const long = `${"a long name/".repeat(25)}a.fgd`;
  for (const [standIn, meant] of [
    ["c:/Program Files (x86)/a.fgd", "C:\\Program Files (x86)\\a.fgd"],
    ["d:/Моды/100% #1/a.fgd", "d:/Моды/100% #1/a.fgd"],
    [`c:/${long}`, `\\\\?\\C:\\${long.replaceAll("/", "\\")}`],
    ["\\\\nas\\my mods\\/in/a.fgd", "\\\\nas\\my mods\\in\\a.fgd"],
  ] as const) {
    write(standIn, "");
    const asked = NODEFS.realPath(lookUp.lookupPath(translate(meant)).node);
    const [ours, theirs] = [asked, meant].map((each) => path.win32.toNamespacedPath(each));
    assert.equal(ours!.toLowerCase(), theirs!.toLowerCase());
  }
});

test("Python follows absolute links, and sees files change", async () => {
  const { read, exists } = await host(false);
  write("game/base.fgd", "first");
  fs.symlinkSync(path.join(folder, "game"), "link");
  const file = path.join(folder, "link", "base.fgd");

  assert.equal(read(file), "first");
  write("game/base.fgd", "second");
  assert.equal(read(file), "second");
  fs.rmSync("game/base.fgd");
  assert.equal(exists(file), false);
});
