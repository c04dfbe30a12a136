// What the extension and the preview page say to each other.

export interface ToPage {
  name: string;
  html: string;
  css: string;
}

export interface Jump {
  type: "jump";
  uri: string;
  line: number;
  character: number;
}

export type FromPage = Jump | { type: "ready" };
