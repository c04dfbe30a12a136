// Loads the bundled Python.
//
// Starting Python and importing the server takes many seconds in WebAssembly. So the build does
// that once and saves the interpreter's memory, and each start only restores it. Pyodide marks
// snapshots as internal, which is why its version is pinned exactly.

import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import zlib from "node:zlib";

import { loadPyodide, type PyodideAPI, type PyodideConfig } from "pyodide";

import type { FileSystem } from "./mounts.ts";

type CreateModule = NonNullable<PyodideConfig["createPyodideModule"]>;

/** The parts of Emscripten's module that manage memory. */
interface Heap {
  API: { restoreSnapshot: (snapshot: Uint8Array) => unknown };
  HEAP8: Int8Array;
  HEAP32: Int32Array;
  __PyRuntime: number;
  __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET: number;
  growMemory(size: number): void;
  _sbrk(increment: number): number;
  _malloc(size: number): number;
  _free(block: number): void;
}

const SNAPSHOT = "snapshot.br";
const SERVER = "/server";
const STANDARD_LIBRARY = "/lib/python314.zip";

export const fileSystem = (python: PyodideAPI) => python.FS as unknown as FileSystem;

async function load(dist: string, options: PyodideConfig): Promise<PyodideAPI> {
  // Only some engines can switch stacks. The server has no use for it, and a snapshot must not
  // depend on the engine that made it.
  const { WebAssembly } = globalThis as unknown as { WebAssembly: Record<string, unknown> };
  delete WebAssembly.Suspending;
  delete WebAssembly.Suspender;
  // Standard output belongs to the protocol.
  const print = (line: string) => void process.stderr.write(`${line}\n`);
  const python = await loadPyodide({
    indexURL: path.join(dist, "pyodide"),
    stdin: () => null,
    stdout: print,
    stderr: print,
    ...options,
  });
  const fs = fileSystem(python);
  fs.mkdirTree(SERVER);
  // Backslashes stay, so that an extension installed on a network share is found.
  fs.mount(fs.filesystems.NODEFS, { root: path.join(dist, "server") }, SERVER);
  return python;
}

/** What the imports left in freed memory would take most of a megabyte in the package. */
function wipeFreeMemory(heap: Heap): void {
  const blocks: number[] = [];
  for (const size of [65536, 4096, 256, 64, 24, 8]) {
    // The heap grows only when no gap of this size is left.
    for (const end = heap._sbrk(0); heap._sbrk(0) === end;) {
      const block = heap._malloc(size);
      heap.HEAP8.fill(0, block, block + size);
      blocks.push(block);
    }
  }
  for (const block of blocks) heap._free(block);
}

/** Imports the server into a new interpreter and saves that in `dist`. */
export async function saveInterpreter(dist: string): Promise<PyodideAPI> {
  const python = await load(dist, { _makeSnapshot: true });
  python.runPython(`
import sys
sys.dont_write_bytecode = True
sys.path.insert(0, "${SERVER}")
import run_on_pyodide
run_on_pyodide.warm_up("${STANDARD_LIBRARY}")
`);
  await writeFile(
    path.join(dist, "pyodide", "python_stdlib.zip"),
    fileSystem(python).readFile(STANDARD_LIBRARY),
  );
  wipeFreeMemory((python as unknown as { _module: Heap })._module);
  const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN } = zlib.constants;
  const params = { [BROTLI_PARAM_QUALITY]: 10, [BROTLI_PARAM_LGWIN]: 24 };
  const packed = await promisify(zlib.brotliCompress)(python.makeMemorySnapshot(), { params });
  await writeFile(path.join(dist, "pyodide", SNAPSHOT), packed);
  return python;
}

/**
 * Python calls C functions through a helper that needs WebAssembly GC, which Node 20 lacks. Whether
 * this engine has the helper is noted in memory, where the snapshot would overwrite it.
 */
function keepOwnTrampoline(heap: Heap): void {
  const offset = heap.HEAP32[heap.__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4]!;
  const slot = (heap.__PyRuntime + offset) / 4;
  const own = heap.HEAP32[slot]!;
  const { restoreSnapshot } = heap.API;
  heap.API.restoreSnapshot = (snapshot) => {
    const result = restoreSnapshot(snapshot);
    heap.HEAP32[slot] = own;
    return result;
  };
}

/** An interpreter in which the server is already imported. */
export function restoreInterpreter(dist: string): Promise<PyodideAPI> {
  const folder = path.join(dist, "pyodide");
  // Unpacked on another thread while the WebAssembly loads.
  const snapshot = readFile(path.join(folder, SNAPSHOT)).then((packed) =>
    promisify(zlib.brotliDecompress)(packed, { chunkSize: 1 << 24 }),
  );
  const createPyodideModule: CreateModule = async (settings) => {
    const script = pathToFileURL(path.join(folder, "pyodide.asm.mjs")).href;
    const create = ((await import(script)) as { default: CreateModule }).default;
    const module = await create(settings);
    // Pyodide does not make room for a snapshot that is larger than its initial memory.
    const memory = module as unknown as Heap;
    const { length } = await snapshot;
    if (length > memory.HEAP8.length) memory.growMemory(length);
    keepOwnTrampoline(memory);
    return module;
  };
  return load(dist, { _loadSnapshot: snapshot, createPyodideModule });
}
