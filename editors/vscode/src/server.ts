// Starts the language server, keeps it running, and asks it questions.

import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  type RequestParam,
  type RequestType,
} from "vscode-languageclient/node";

import {
  type Dialect,
  dialectRequest,
  type EntityView,
  type Exported,
  exportRequest,
  type Info,
  infoRequest,
  previewRequest,
} from "./protocol.ts";
import { type Runtime, runtimes } from "./runtimes.ts";

const DOCUMENTS = [
  ...["fgd", "vmf", "quake-map"].flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  ),
  { scheme: "file", pattern: "**/fgd-lsp.toml" },
];
const CRASH_LIMIT = 3;
const CRASH_WINDOW_MS = 3 * 60_000;

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(DOCUMENTS, document) > 0;
}

/** Logs its errors without pop-ups, which would alarm the user while a fallback is at hand. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server {
  state: "idle" | "starting" | "running" | "failed" = "idle";
  /** What the server runs on, in words. */
  runtime = "";

  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.changed.event;

  private readonly extensionPath: string;
  private readonly log: vscode.LogOutputChannel;
  private client: LanguageClient | undefined;
  private crashes: number[] = [];
  /** Starts and stops run one after another. */
  private queue = Promise.resolve();

  constructor(extensionPath: string, log: vscode.LogOutputChannel) {
    this.extensionPath = extensionPath;
    this.log = log;
  }

  ensureStarted(): void {
    if (this.state === "idle") void this.restart();
  }

  restart(): Promise<void> {
    this.setState("starting");
    void this.stop();
    return (this.queue = this.queue.then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.queue = this.queue.then(async () => {
      const client = this.client;
      this.client = undefined;
      // If it does not stop in time, the client logs that and ends the process.
      await client?.dispose().catch(() => undefined);
    }));
  }

  dialect(document: vscode.TextDocument): Promise<Dialect | null> {
    return this.ask(dialectRequest, { textDocument: { uri: document.uri.toString() } });
  }

  preview(document: vscode.TextDocument, position: vscode.Position): Promise<EntityView | null> {
    return this.ask(previewRequest, {
      textDocument: { uri: document.uri.toString() },
      position: { line: position.line, character: position.character },
    });
  }

  info(document: vscode.TextDocument): Promise<Info | null> {
    return this.ask(infoRequest, { textDocument: { uri: document.uri.toString() } });
  }

  /** Rejects, in words for the user, if nothing was written. */
  async export(document: vscode.TextDocument, editor: string, to: vscode.Uri): Promise<Exported> {
    await this.queue;
    if (!this.client) throw new Error("The FGD server is not running.");
    const textDocument = { uri: document.uri.toString() };
    const params = { textDocument, editor, outputUri: to.toString() };
    const exported = await this.client.sendRequest(exportRequest, params);
    if (!exported) throw new Error("Only an FGD can be exported.");
    return exported;
  }

  private async ask<P, R>(
    type: RequestType<P, R, void>,
    params: RequestParam<P>,
  ): Promise<R | null> {
    await this.queue;
    try {
      return (await this.client?.sendRequest(type, params)) ?? null;
    } catch (error) {
      this.log.error(`${type.method} failed: ${String(error)}`);
      return null;
    }
  }

  private async start(): Promise<void> {
    this.setState("starting");
    const began = performance.now();
    for await (const runtime of runtimes(this.extensionPath, this.log)) {
      const client = this.createClient(runtime);
      try {
        await client.start();
      } catch (error) {
        this.log.error(`The server did not start on ${runtime.title}: ${String(error)}`);
        continue;
      }
      this.log.info(`Started on ${runtime.title} in ${Math.round(performance.now() - began)} ms.`);
      this.client = client;
      this.runtime = runtime.title;
      this.setState("running");
      return;
    }
    void this.fail(
      "The FGD server could not start. Reinstall this extension, or install Python 3.11 or " +
        "later, and try again. The log has the details.",
    );
  }

  private createClient(runtime: Runtime): LanguageClient {
    const client: LanguageClient = new QuietClient("fgd", "FGD", runtime.options, {
      documentSelector: DOCUMENTS,
      outputChannel: this.log,
      synchronize: { configurationSection: "fgd" },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => {
          if (client === this.client) this.crashed();
          return { action: CloseAction.DoNotRestart, message: "The server stopped." };
        },
      },
    });
    return client;
  }

  private crashed(): void {
    this.client = undefined;
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_WINDOW_MS), now];
    if (this.crashes.length < CRASH_LIMIT) {
      void this.restart();
      return;
    }
    this.crashes = [];
    void this.fail(
      "The FGD server keeps stopping. Close the file that you opened last and try again. " +
        "If you report this, please include the log.",
    );
  }

  private async fail(message: string): Promise<void> {
    this.setState("failed");
    const choice = await vscode.window.showErrorMessage(message, "Try again", "Show log");
    if (choice === "Try again") await this.restart();
    if (choice === "Show log") this.log.show();
  }

  private setState(state: Server["state"]): void {
    this.state = state;
    this.changed.fire();
  }
}
