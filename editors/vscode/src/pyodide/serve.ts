// Connects the server, inside Pyodide, to this process's standard input and output.

import { fileSystem, restoreInterpreter } from "./interpreter.ts";
import { mountOnDemand } from "./mounts.ts";
import { readRegistry } from "./registry.ts";

interface Session {
  feed(data: Uint8Array): void;
  end(): void;
  serve(
    translate: (path: string) => string,
    windows: boolean,
    environment: string,
    registry: typeof readRegistry,
  ): Promise<number>;
}

interface Launcher {
  Session(write: (data: Uint8Array) => void): Session;
}

/** Serves until the client leaves, then ends the process. */
export async function serve(dist: string, windows: boolean): Promise<void> {
  const python = await restoreInterpreter(dist);
  const launcher = python.pyimport("run_on_pyodide") as Launcher;
  const session = launcher.Session((data) => void process.stdout.write(data));
  process.stdin.on("data", (data: Buffer) => session.feed(new Uint8Array(data)));
  process.stdin.on("end", () => session.end());
  const translate = mountOnDemand(fileSystem(python), windows);
  const status = await session.serve(translate, windows, JSON.stringify(process.env), readRegistry);
  process.stdout.write("", () => process.exit(status));
}
