// All on the bundled Python, with a Steam library in the place where Linux has it.

import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { eventually, type Folders, openEditor } from "./editor.ts";

const MOD = `@include "base.fgd"
@PointClass base(Targetname) studio("models/lamps.mdl") = lamp []
`;

function write(file: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** A VPK of version 1 that lists one empty model. */
function vpkWith(model: string): Buffer {
  const entry = Buffer.alloc(18);
  entry.writeUInt16LE(0x7fff, 6);
  entry.writeUInt16LE(0xffff, 16);
  const tree = Buffer.concat([Buffer.from(`mdl\0models\0${model}\0`), entry, Buffer.alloc(3)]);
  const header = Buffer.alloc(12);
  [0x55aa1234, 1, tree.length].forEach((value, index) => header.writeUInt32LE(value, 4 * index));
  return Buffer.concat([header, tree]);
}

function install({ workspace }: Folders, id: number, name: string, mod: string): void {
  const apps = path.join(workspace, "..", ".local", "share", "Steam", "steamapps");
  const game = path.join(apps, "common", name);
  write(
    path.join(apps, `appmanifest_${id}.acf`),
    `"AppState" { "appid" "${id}" "name" "${name}" "installdir" "${name}" }`,
  );
  write(path.join(game, "bin", "base.fgd"), `// ${name}\n@BaseClass = Targetname []\n`);
  write(
    path.join(game, mod, "gameinfo.txt"),
    `GameInfo {\ngame "${name}"\nFileSystem {\nSteamAppId ${id}\nSearchPaths {\n` +
      `game ${mod}/${mod}_misc.vpk\ngame ${mod}\n}\n}\n}\n`,
  );
  write(path.join(game, mod, `${mod}_misc_dir.vpk`), vpkWith("lamp"));
}

test("the user is asked which game, and then gets its classes and its assets", async (t) => {
  const editor = await openEditor(t, {
    prepare(folders) {
      fs.rmSync(folders.workspace, { recursive: true });
      write(path.join(folders.workspace, "mod.fgd"), MOD);
      install(folders, 440, "Team Fortress 2", "tf");
      install(folders, 400, "Portal", "portal");
    },
  });
  const row = (text: string) => editor.see(".quick-input-list .monaco-list-row", text);
  await editor.runsOn("the bundled Python");
  await editor.errors(1);

  await (await editor.status("FGD")).click();
  await row("This is for Portal");
  await (await row("This is for Team Fortress 2")).click();
  await editor.errors(0);
  await eventually("the saved answer", () =>
    editor.read("fgd-lsp.toml").includes('game = "Team Fortress 2"'),
  );

  await editor.press("Control+Shift+M");
  await editor.see(".markers-panel .monaco-list-row", /did you mean `models\/lamp\.mdl`/);
  await editor.open("mod.fgd");
  await editor.goTo(2, 20);
  await editor.press("F12");
  await editor.cursorIsAt("base.fgd", 2, 14);
  await editor.see(".view-line", /Team\sFortress\s2/);

  await editor.open("mod.fgd");
  await (await editor.status("FGD")).click();
  await row("common/Team Fortress 2");
});
