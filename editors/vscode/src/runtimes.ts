// The ways to run the server, in order of preference. All run the same files.

import { homedir } from "node:os";
import path from "node:path";

import * as vscode from "vscode";
import { type ServerOptions, TransportKind } from "vscode-languageclient/node";

import { candidates, ISOLATED, type Machine, probe, realDisk, resolveSetting } from "./python.ts";

export interface Runtime {
  title: string;
  options: ServerOptions;
}

/** Yields one runtime after another, and looks for the next only when asked. */
export async function* runtimes(
  extensionPath: string,
  log: vscode.LogOutputChannel,
): AsyncGenerator<Runtime> {
  // Never the workspace: version managers pick a program from files in the current folder. Nor the
  // extension's folder, which Windows could then not remove for an update.
  const cwd = homedir();
  const dist = path.join(extensionPath, "dist");
  const machine: Machine = {
    ...realDisk,
    platform: process.platform,
    home: homedir(),
    env: process.env,
    workspaceFolders: (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
  };
  const installed = (python: { executable: string; version: string }): Runtime => ({
    title: `Python ${python.version} (${python.executable})`,
    options: {
      command: python.executable,
      args: [...ISOLATED, path.join(dist, "server", "run_on_cpython.py")],
      transport: TransportKind.stdio,
      options: { cwd },
    },
  });

  // The setting's scope is "machine", so VS Code never takes it from a workspace.
  const setting = vscode.workspace.getConfiguration("fgd").get("python", "").trim();
  if (setting !== "bundled") {
    if (setting) {
      const program = resolveSetting(setting, machine);
      const result = program ? await probe(program, cwd) : { problem: "was not found" };
      if ("executable" in result) yield installed(result);
      void warnAboutSetting("problem" in result ? result.problem : "could not run the server");
    }
    for (const program of candidates(machine)) {
      const result = await probe(program, cwd);
      if ("executable" in result) {
        yield installed(result);
        break;
      }
      log.info(`Not using ${program}: it ${result.problem}.`);
    }
  }
  yield {
    title: "the bundled Python",
    options: {
      module: path.join(dist, "run-on-pyodide.cjs"),
      transport: TransportKind.stdio,
      options: { cwd },
    },
  };
}

async function warnAboutSetting(problem: string): Promise<void> {
  const choice = await vscode.window.showWarningMessage(
    `The program in the setting fgd.python ${problem}. Another Python is used for now. ` +
      "Correct the setting or empty it.",
    "Open setting",
  );
  if (choice) await vscode.commands.executeCommand("workbench.action.openSettings", "fgd.python");
}
