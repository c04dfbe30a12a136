// Prints how long the built server takes to start on each kind of Python: the best of seven runs.

import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { performance } from "node:perf_hooks";
import { pathToFileURL } from "node:url";

const dist = path.join(import.meta.dirname, "..", "dist");
const file = path.resolve(import.meta.dirname, "../../../examples/mistakes.fgd");
const textDocument = {
  uri: pathToFileURL(file).href,
  languageId: "fgd",
  version: 1,
  text: fs.readFileSync(file, "utf8"),
};

async function measure(program, ...args) {
  const began = performance.now();
  const server = spawn(program, [...args, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const timeOf = async (text) => {
    for (let output = ""; !output.includes(text);) output += await once(server.stdout, "data");
    return performance.now() - began;
  };
  send({ id: 1, method: "initialize", params: { capabilities: {} } });
  const ready = await timeOf("capabilities");
  send({ method: "initialized", params: {} });
  send({ method: "textDocument/didOpen", params: { textDocument } });
  const checked = await timeOf("unknown-base");
  server.kill();
  return { ready, checked };
}

const python = process.env.PYTHON ?? "python3";
for (const [name, ...command] of [
  ["installed Python", python, "-I", "-S", path.join(dist, "server", "run_on_cpython.py")],
  ["bundled Python", process.execPath, path.join(dist, "run-on-pyodide.cjs")],
]) {
  const runs = [];
  while (runs.length < 7) runs.push(await measure(...command));
  const best = (key) => Math.round(Math.min(...runs.map((run) => run[key])));
  console.log(`${name}: ready after ${best("ready")} ms, first errors after ${best("checked")} ms`);
}
