// Collects the licences of what is packed into the extension.

import fs from "node:fs";
import path from "node:path";

function notice(folder) {
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const { name, version, license, repository } = manifest;
  const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file
    ? fs.readFileSync(path.join(folder, file), "utf8")
    : `Source code and licence text: ${repository.url}`;
  return `${name} ${version} (${license})\n\n${text.trim()}`;
}

export function writeNotices(sources, dist) {
  const folders = sources.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [
    "The Python libraries keep their licences in server/*.dist-info.",
    "Pyodide contains CPython, under the Python Software Foundation License.",
    ...[...new Set(folders)].sort().map(notice),
  ];
  fs.writeFileSync(path.join(dist, "NOTICES.txt"), notices.join(`\n\n${"-".repeat(80)}\n\n`));
}
