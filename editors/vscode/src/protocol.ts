// The server's own requests.

import {
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";

export interface Dialect {
  editors: { name: string; title: string }[];
  source: "configuration" | "settings" | "detected";
  configurationUri: string | null;
}

export interface EntityView {
  name: string;
  html: string;
  css: string;
}

export const dialectRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  Dialect | null,
  void
>("fgd/dialect");

export const previewRequest = new RequestType<TextDocumentPositionParams, EntityView | null, void>(
  "fgd/preview",
);

export interface Info {
  sections: {
    key: string;
    title: string;
    entries: { value: string; reason: string; sourceUri: string | null }[];
  }[];
  notes: string[];
  /** The games that could be meant, where nothing says which is. */
  choices: string[];
}

export const infoRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  Info | null,
  void
>("fgd/info");

export interface Exported {
  sourceEditor: string;
  lost: string[];
  translated: string[];
}

export const exportRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; editor: string; outputUri: string },
  Exported | null,
  void
>("fgd/export");
