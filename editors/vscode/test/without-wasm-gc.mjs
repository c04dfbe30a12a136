// Makes Node refuse Python's helper for calls, as Node 20 does for want of WebAssembly GC.

import { Buffer } from "node:buffer";

const { WebAssembly } = globalThis;
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, [bytes]) {
    if (Buffer.from(bytes).includes("trampoline_call")) throw new WebAssembly.CompileError();
    return new Module(bytes);
  },
});
