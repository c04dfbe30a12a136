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
