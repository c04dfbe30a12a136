// Packs dist/ into fgd-lsp-VERSION.vsix.

import fs from "node:fs";
import path from "node:path";

import { createVSIX } from "@vscode/vsce";

const extension = path.dirname(import.meta.dirname);
const repository = path.resolve(extension, "..", "..");
const staging = path.join(extension, "build", "package");
const read = (file) => fs.readFileSync(path.join(extension, file), "utf8");

fs.rmSync(staging, { recursive: true, force: true });
for (const name of ["dist", "languages", "media"]) {
  const filter = (source) => path.basename(source) !== "__pycache__";
  fs.cpSync(path.join(extension, name), path.join(staging, name), { recursive: true, filter });
}
fs.cpSync(path.join(repository, "LICENSE"), path.join(staging, "LICENSE"));

const manifest = JSON.parse(read("package.json"));
for (const key of ["scripts", "prettier", "dependencies", "devDependencies"]) delete manifest[key];
manifest.files = ["dist", "languages", "media", "README.md", "LICENSE"];
fs.writeFileSync(path.join(staging, "package.json"), JSON.stringify(manifest, null, 2));

// An extension's page shows only pictures from https addresses. Given the address of docs/images,
// the screenshots link there. Without it they are left out, which is better than broken.
const images = process.env.SCREENSHOTS_URL?.replace(/\/?$/, "/");
const readme = read("README.md").replace(
  /^(!\[.*\]\()\.\.\/\.\.\/docs\/images\/(.*\)\r?\n)/gm,
  (_, before, after) => (images ? before + images + after : ""),
);
fs.writeFileSync(path.join(staging, "README.md"), readme);

await createVSIX({
  cwd: staging,
  packagePath: path.join(extension, `${manifest.name}-${manifest.version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
});
