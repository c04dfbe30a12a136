// Makes the host's files visible inside Pyodide, one drive or share at a time.

import { lstatSync } from "node:fs";

interface FileNode {
  name: string;
}

/** The parts of Emscripten's file system that are used here. */
export interface FileSystem {
  mkdirTree(path: string): void;
  readFile(path: string): Uint8Array;
  mount(type: unknown, options: { root: string }, path: string): unknown;
  filesystems: {
    NODEFS: {
      realPath(node: FileNode): string;
      node_ops: {
        readlink: (node: FileNode) => string;
        readdir: (node: FileNode) => string[];
      };
    };
  };
}

export interface Location {
  /** The drive, share or root, spelled for Node. */
  root: string;
  /** Where it is mounted inside Pyodide. */
  mountPoint: string;
  /** The path inside Pyodide. */
  path: string;
}

/** Where an absolute host path is found inside Pyodide. */
export function locate(hostPath: string, windows: boolean): Location | undefined {
  if (!windows) {
    if (!hostPath.startsWith("/")) return undefined;
    return { root: "/", mountPoint: "/host", path: `/host${hostPath}` };
  }
  const path = hostPath
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^\/\/\?\//, "");
  const [, drive, host, share, rest = ""] =
    /^(?:([a-z]):|\/\/([^/]+)\/([^/]+))(\/.*)?$/is.exec(path) ?? [];
  if (!drive && !share) return undefined;
  const mountPoint = (drive ? `/drive/${drive}` : `/share/${host}/${share}`).toLowerCase();
  // Emscripten joins paths the POSIX way, which would fold the two slashes of a share into one.
  const root = drive ? `${drive.toLowerCase()}:/` : `\\\\${host}\\${share}\\`;
  return { root, mountPoint, path: mountPoint + rest };
}

/** Returns the function that turns a host path into a Pyodide path, mounting what it needs. */
export function mountOnDemand(fs: FileSystem, windows: boolean): (hostPath: string) => string {
  const { NODEFS } = fs.filesystems;
  const mounted = new Set<string>();

  function translate(hostPath: string): string {
    const location = locate(hostPath, windows);
    if (!location) return `/nowhere/${hostPath.replaceAll("/", "_")}`;
    if (!mounted.has(location.mountPoint)) {
      try {
        fs.mkdirTree(location.mountPoint);
        fs.mount(NODEFS, { root: location.root }, location.mountPoint);
        mounted.add(location.mountPoint);
      } catch {
        // No such drive or share. It reads as empty, and is tried again next time.
      }
    }
    return location.path;
  }

  const { readlink, readdir } = NODEFS.node_ops;
  // Links and junctions name host paths, which Emscripten would look up in its own root.
  NODEFS.node_ops.readlink = (node) => {
    const target = readlink(node);
    if (locate(target, windows)) return translate(target);
    return windows ? target.replaceAll("\\", "/") : target;
  };
  // Emscripten fails a whole listing over one entry that it cannot examine, such as pagefile.sys.
  NODEFS.node_ops.readdir = (node) => {
    const folder = NODEFS.realPath(node).replace(/\/?$/, "/");
    return readdir(node).filter((name) => canExamine(folder + name));
  };
  return translate;
}

function canExamine(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
