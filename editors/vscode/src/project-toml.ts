// The text of fgd-lsp.toml: a new file, and a change of editors that keeps the rest as it is.

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'`;
const ARRAY = String.raw`\[(?:${STRING}|#.*(?![^\r\n])|[^\]"'#])*\]`;
const EDITORS = new RegExp(
  String.raw`^[ \t]*(?:editors|"editors"|'editors')[ \t]*=[ \t]*(?:${ARRAY}|[^\r\n#]*)`,
  "m",
);
const FIRST_TABLE = /^[ \t]*\[/m;
const GAME_EDITORS = /^[ \t]*editors[ \t]*=/m;

function assignment(editors: readonly string[]): string {
  return `editors = [${editors.map((name) => JSON.stringify(name)).join(", ")}]`;
}

function topLevelEnd(text: string): number {
  return FIRST_TABLE.exec(text)?.index ?? text.length;
}

/** The one replacement that sets the top-level `editors`. */
export function editorsEdit(
  text: string,
  editors: readonly string[],
): { start: number; end: number; text: string } {
  const old = EDITORS.exec(text.slice(0, topLevelEnd(text)));
  if (old) return { start: old.index, end: old.index + old[0].length, text: assignment(editors) };
  return { start: 0, end: 0, text: assignment(editors) + (text.includes("\r\n") ? "\r\n" : "\n") };
}

/** Where the first game with editors of its own sets them. They win over the top-level ones. */
export function gameEditorsOffset(text: string): number | undefined {
  const end = topLevelEnd(text);
  const found = GAME_EDITORS.exec(text.slice(end));
  return found ? end + found.index : undefined;
}

export function template(editors: readonly string[], known: readonly string[]): string {
  return `# Settings for fgd-lsp. Paths are relative to this file.
# To switch a line on, remove the "# " in front of it.

# The level editors that must be able to load your files. Any of:
# ${known.join(", ")}
${assignment(editors)}

# The installed game, by name or Steam app id, if it is not found by itself.
# game = "Team Fortress 2"

# Look for no installed game.
# discover = false

# More folders with models, sprites and sounds.
# asset-paths = ["content"]

# More folders in which to look for @include files. Keep the single quotes.
# include-paths = ['C:\\Games\\Half-Life 2\\bin']

# Files and folders to leave out.
# exclude = ["backup/**"]

# The code page of files that are not UTF-8.
# encoding = "cp1252"

# How loud a check is: "error", "warning", "info", "hint" or "off".
# [rules]
# unknown-base = "warning"

# FGDs that the editor loads together, in order, and the maps made with them.
# [[games]]
# name = "My mod"
# fgds = ["base.fgd", "my_mod.fgd"]
# maps = ["maps"]

# A copy for another editor, which "fgd-lsp convert" makes.
# [[exports]]
# source = "my_mod.fgd"
# editor = "jack"
# output = "my_mod_jack.fgd"
`;
}
