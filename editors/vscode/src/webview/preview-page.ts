// Runs inside the preview panel.

import type { FromPage, ToPage } from "./messages.ts";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const entity = document.getElementById("entity") as HTMLElement;
const style = document.getElementById("entity-style") as HTMLStyleElement;
let shown: ToPage | undefined;

window.addEventListener("message", ({ data: view }: MessageEvent<ToPage>) => {
  // An unchanged page keeps its open drop-downs and its selection.
  if (view.html === shown?.html) return;
  if (view.css !== shown?.css) style.textContent = view.css;
  entity.innerHTML = view.html;
  if (view.name !== shown?.name) window.scrollTo(0, 0);
  shown = view;
});

function jump(event: Event): void {
  const target = event.target as Element;
  // Controls keep their clicks, so that a drop-down can be opened and read.
  if (target.closest("select, input, label, summary, a[href]")) return;
  const { uri, line, character } = target.closest<HTMLElement>("[data-uri]")?.dataset ?? {};
  if (uri === undefined) return;
  event.preventDefault();
  extension.postMessage({ type: "jump", uri, line: Number(line), character: Number(character) });
}

entity.addEventListener("click", (event) => {
  const isSelectingText = window.getSelection()?.type === "Range";
  if (!isSelectingText) jump(event);
});
entity.addEventListener("keydown", (event) => {
  if (event.key === "Enter") jump(event);
});

extension.postMessage({ type: "ready" });
