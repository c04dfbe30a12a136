import fs from "node:fs";
import path from "node:path";

import fgd from "../syntaxes/fgd.mjs";
import quakeMap from "../syntaxes/quake-map.mjs";
import vmf from "../syntaxes/vmf.mjs";

export const GRAMMARS = { fgd, vmf, "quake-map": quakeMap };

/** Writes each grammar as the JSON that editors read, and returns the files. */
export function writeGrammars(folder) {
  fs.mkdirSync(folder, { recursive: true });
  return Object.entries(GRAMMARS).map(([language, grammar]) => {
    const file = path.join(folder, `${language}.json`);
    fs.writeFileSync(file, JSON.stringify(grammar, null, 2));
    return file;
  });
}
