// The panel that shows the class at the cursor as a mapper will see it. The server renders it.

import { randomUUID } from "node:crypto";

import * as vscode from "vscode";

import { Refresher } from "./refresher.ts";
import { isServed, type Server } from "./server.ts";
import type { FromPage, Jump, ToPage } from "./webview/messages.ts";

const FOCUS_PATIENCE_MS = 1000;

export class Preview {
  private readonly server: Server;
  private readonly extensionUri: vscode.Uri;
  private open: PreviewPanel | undefined;

  constructor(server: Server, extensionUri: vscode.Uri) {
    this.server = server;
    this.extensionUri = extensionUri;
  }

  show(): void {
    if (this.open) {
      this.open.panel.reveal(undefined, true);
    } else {
      this.open = new PreviewPanel(this.server, this.extensionUri);
      this.open.panel.onDidDispose(() => (this.open = undefined));
    }
  }

  dispose(): void {
    this.open?.panel.dispose();
  }
}

class PreviewPanel {
  readonly panel: vscode.WebviewPanel;
  private readonly server: Server;
  private readonly refresher = new Refresher(100, (isCurrent) => this.refresh(isCurrent));
  /** The place whose class is shown. */
  private source: { document: vscode.TextDocument; position: vscode.Position } | undefined;
  private column = vscode.ViewColumn.One;
  /** Where the last click led. Following the cursor there would replace the class by its base. */
  private jumpedTo: { uri: string; position: vscode.Position } | undefined;
  private jumping = false;
  private shown: ToPage | undefined;

  constructor(server: Server, extensionUri: vscode.Uri) {
    this.server = server;
    this.follow(vscode.window.activeTextEditor);
    const dist = vscode.Uri.joinPath(extensionUri, "dist");
    this.panel = vscode.window.createWebviewPanel(
      "fgd.preview",
      "Entity preview",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, localResourceRoots: [dist] },
    );
    const { webview } = this.panel;
    this.panel.iconPath = vscode.Uri.joinPath(extensionUri, "media", "file.svg");
    webview.html = page(webview.asWebviewUri(vscode.Uri.joinPath(dist, "preview-page.js")));

    const subscriptions = vscode.Disposable.from(
      this.refresher,
      webview.onDidReceiveMessage((message: FromPage) => {
        // The page is loaded anew each time its tab comes to the front.
        if (message.type === "jump") return this.jump(message);
        if (this.shown) void webview.postMessage(this.shown);
        return this.refresher.now();
      }),
      server.onDidChangeState(this.refresher.soon),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isServed(document)) this.refresher.soon();
      }),
      // Changes on disk and in the configuration show up as a new check.
      vscode.languages.onDidChangeDiagnostics(this.refresher.soon),
    );
    this.panel.onDidDispose(() => void subscriptions.dispose());
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (this.jumping || editor?.document.languageId !== "fgd" || !isServed(editor.document)) return;
    const { document } = editor;
    const position = editor.selection.active;
    if (
      this.jumpedTo?.uri === document.uri.toString() &&
      this.jumpedTo.position.isEqual(position)
    ) {
      return;
    }
    this.jumpedTo = undefined;
    this.source = { document, position };
    this.column = editor.viewColumn ?? this.column;
    this.refresher.soon();
  }

  private async refresh(isCurrent: () => boolean): Promise<void> {
    if (!this.source || !this.panel.visible) return;
    const view = await this.server.preview(this.source.document, this.source.position);
    // Between two classes the last one stays, so that the panel does not flicker.
    if (!view || !isCurrent()) return;
    this.shown = view;
    this.panel.title = `Preview ${view.name}`;
    await this.panel.webview.postMessage(view);
  }

  private async jump({ uri, line, character }: Jump): Promise<void> {
    const target = vscode.Uri.parse(uri);
    if (target.scheme !== "file" && target.scheme !== "untitled") return;
    await untilActive(this.panel);
    const position = new vscode.Position(line, character);
    this.jumpedTo = { uri: target.toString(), position };
    this.jumping = true;
    try {
      const selection = new vscode.Range(position, position);
      await vscode.window.showTextDocument(target, { viewColumn: this.column, selection });
    } finally {
      this.jumping = false;
    }
  }
}

/**
 * VS Code notices only every 250 ms that a page has been clicked, and then makes its panel active.
 * After a jump, that would take the keyboard away from the text.
 */
function untilActive(panel: vscode.WebviewPanel): Promise<void> {
  if (panel.active) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(finish, FOCUS_PATIENCE_MS);
    const listener = panel.onDidChangeViewState(({ webviewPanel }) => {
      if (webviewPanel.active) finish();
    });
    function finish(): void {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    }
  });
}

function page(script: vscode.Uri): string {
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Entity preview</title>
<style nonce="${nonce}">[data-uri] { cursor: pointer; }</style>
<style nonce="${nonce}" id="entity-style"></style>
</head>
<body>
<main id="entity"><p>Put the cursor in a class to see it as a mapper will.</p></main>
<script nonce="${nonce}" src="${script.toString()}"></script>
</body>
</html>`;
}
