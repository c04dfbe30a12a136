// Finds an installed Python that can run the server.

import { execFile } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

/** Ignore PYTHONPATH, the current folder and installed packages: the server brings its own. */
export const ISOLATED = ["-I", "-S"];

const OLDEST_MINOR = 11;
const PROBE = "import json, sys; print(json.dumps([sys.executable, *sys.version_info[:2]]))";
const PROBE_TIMEOUT_MS = 10_000;

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
  /** Folders whose programs must not be run unasked. */
  workspaceFolders: string[];
  exists(file: string): boolean;
  list(folder: string): string[];
}

export const realDisk: Pick<Machine, "exists" | "list"> = {
  exists: existsSync,
  list(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
};

const pathsOf = (machine: Machine) => (machine.platform === "win32" ? path.win32 : path.posix);

function isInside(file: string, folder: string, machine: Machine): boolean {
  const paths = pathsOf(machine);
  const relative = paths.relative(folder, file);
  return relative.split(paths.sep)[0] !== ".." && !paths.isAbsolute(relative);
}

/**
 * Programs with these names on the PATH. The search is our own because the system's also looks
 * in the current folder, on Windows always.
 */
function onPath(names: string[], machine: Machine): string[] {
  const paths = pathsOf(machine);
  const key = Object.keys(machine.env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  return (machine.env[key] ?? "")
    .split(paths.delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    .filter((folder) => paths.isAbsolute(folder))
    .flatMap((folder) => names.map((name) => paths.join(folder, name)))
    .filter((file) => !machine.workspaceFolders.some((root) => isInside(file, root, machine)));
}

/** The python.org installer leaves the PATH alone by default. Newest first. */
function windowsInstallations(machine: Machine): string[] {
  const { LOCALAPPDATA, ProgramFiles } = machine.env;
  const parents = [
    LOCALAPPDATA && path.win32.join(LOCALAPPDATA, "Programs", "Python"),
    ProgramFiles,
  ];
  return parents.flatMap((parent) =>
    parent
      ? machine
          .list(parent)
          .filter((name) => /^Python3\d\d/.test(name))
          .sort((a, b) => b.localeCompare(a))
          .map((name) => path.win32.join(parent, name, "python.exe"))
      : [],
  );
}

/** Stand-ins that offer to install something, or just do it, when they are run. */
function isStub(file: string, machine: Machine): boolean {
  if (machine.platform === "win32") return /\\(WindowsApps|PyManager)\\/i.test(file);
  return machine.platform === "darwin" && file.startsWith("/usr/bin/");
}

/** The programs worth probing, best first. */
export function candidates(machine: Machine): string[] {
  const files =
    machine.platform === "win32"
      ? [...onPath(["python.exe", "python3.exe"], machine), ...windowsInstallations(machine)]
      : onPath(
          ["python3", "python", "python3.14", "python3.13", "python3.12", "python3.11"],
          machine,
        );
  return [...new Set(files)].filter((file) => !isStub(file, machine) && machine.exists(file));
}

/** The program that a setting names: a full path, one starting with `~`, or a name on the PATH. */
export function resolveSetting(setting: string, machine: Machine): string | undefined {
  const paths = pathsOf(machine);
  // Explorer's "Copy as path" adds the quotes.
  const name = setting.replace(/^"(.*)"$/, "$1").replace(/^~(?=[\\/])/, () => machine.home);
  if (paths.isAbsolute(name)) return name;
  if (paths.basename(name) !== name) return undefined;
  const file = machine.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  return onPath([file], machine).find((found) => machine.exists(found));
}

export type Probe = { executable: string; version: string } | { problem: string };

/** Runs `program` in `cwd` to learn whether it is a Python that is new enough. */
export async function probe(program: string, cwd: string): Promise<Probe> {
  try {
    const options = { cwd, timeout: PROBE_TIMEOUT_MS, windowsHide: true };
    const { stdout } = await promisify(execFile)(program, [...ISOLATED, "-c", PROBE], options);
    const [executable, major, minor] = JSON.parse(stdout) as [string, number, number];
    const version = `${major}.${minor}`;
    return major === 3 && minor >= OLDEST_MINOR
      ? { executable, version }
      : { problem: `is Python ${version}, and 3.${OLDEST_MINOR} or later is needed` };
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return { problem: missing ? "does not exist" : "does not run as Python 3" };
  }
}
