// Builds everything that the extension ships into dist/.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

import { build } from "esbuild";

import { writeGrammars } from "./grammars.mjs";
import { writeNotices } from "./notices.mjs";

const extension = path.dirname(import.meta.dirname);
const repository = path.resolve(extension, "..", "..");
const dist = path.join(extension, "dist");
process.chdir(extension);

const PYODIDE_FILES = [
  "pyodide.asm.mjs",
  "pyodide.asm.wasm",
  "python_stdlib.zip",
  "pyodide-lock.json",
];

/** Returns the source files that went into the shipped bundles. */
async function bundle() {
  const common = { bundle: true, minify: true, keepNames: true, logLevel: "warning" };
  // `ws` is for Pyodide's sockets, which the server never opens.
  const node = { ...common, platform: "node", target: "node20", external: ["vscode", "ws"] };
  const outExtension = { ".js": ".cjs" };
  const [shipped] = await Promise.all([
    build({
      ...node,
      entryPoints: {
        extension: "src/extension.ts",
        "run-on-pyodide": "src/pyodide/run-on-pyodide.ts",
      },
      outdir: dist,
      outExtension,
      metafile: true,
    }),
    build({ ...node, entryPoints: ["src/pyodide/interpreter.ts"], outdir: "build", outExtension }),
    build({ ...common, entryPoints: ["src/webview/preview-page.ts"], outdir: dist }),
  ]);
  return Object.keys(shipped.metafile.inputs);
}

function pythonWithPip() {
  const found = [process.env.PYTHON, "python3", "python", "py"].find(
    (name) => name && spawnSync(name, ["-m", "pip", "--version"]).status === 0,
  );
  if (found) return found;
  throw new Error("The build needs Python 3.11 or later with pip. Set PYTHON to its path.");
}

function packServer() {
  const server = path.join(dist, "server");
  const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"];
  const packages = ["--no-deps", "--require-hashes", "--requirement", "server/requirements.txt"];
  execFileSync(pythonWithPip(), [...pip, ...packages, "--target", server], { stdio: "inherit" });
  const filter = (source) => path.basename(source) !== "__pycache__";
  const target = path.join(server, "fgd_lsp");
  fs.cpSync(path.join(repository, "fgd_lsp"), target, { recursive: true, filter });
  fs.cpSync(path.join(repository, "grammar.peg"), path.join(target, "syntax", "grammar.peg"));
  for (const name of ["run_on_cpython.py", "run_on_pyodide.py"]) {
    fs.cpSync(path.join("server", name), path.join(server, name));
  }
}

/** Returns the interpreter, with the server imported. */
function packPyodide() {
  for (const name of PYODIDE_FILES) {
    fs.cpSync(path.join("node_modules", "pyodide", name), path.join(dist, "pyodide", name));
  }
  return createRequire(import.meta.url)("../build/interpreter.cjs").saveInterpreter(dist);
}

/** The shipped schema also lists the rules, so that an editor can complete their names. */
function writeSchema(python) {
  const rules = python.runPython(`
import json
from fgd_lsp.rules.registry import all_rules
json.dumps(sorted(all_rules()))
`);
  const schema = JSON.parse(fs.readFileSync("fgd-lsp.schema.json", "utf8"));
  schema.properties.rules.properties = Object.fromEntries(
    JSON.parse(rules).map((name) => [name, { $ref: "#/definitions/severity" }]),
  );
  fs.writeFileSync(path.join(dist, "fgd-lsp.schema.json"), JSON.stringify(schema, null, 2));
}

try {
  fs.rmSync(dist, { recursive: true, force: true });
  writeGrammars(path.join(dist, "syntaxes"));
  const sources = await bundle();
  packServer();
  writeSchema(await packPyodide());
  writeNotices(sources, dist);
} catch (error) {
  // Left uncaught, an error from Pyodide would print a megabyte of its source.
  console.error(error.stack);
  process.exitCode = 1;
}
