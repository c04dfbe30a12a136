// The list of classes, the search, the theme switch and the sum of flags. The pages can be read
// without it. Text from the FGD goes into the page as `textContent`, never as HTML.
"use strict";

const MAX_RESULTS = 200;
const root = document.documentElement;

// A browser may refuse storage to a page that is opened from disk.
function storedTheme(theme) {
  try {
    if (theme) localStorage.setItem("fgd-theme", theme);
    return localStorage.getItem("fgd-theme");
  } catch {
    return theme;
  }
}

// This runs before the first paint, so that the page does not flash in the other theme.
root.dataset.theme = storedTheme() ?? "";

function switchTheme() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : prefersDark;
  root.dataset.theme = storedTheme(isDark ? "light" : "dark");
}

function element(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

function linkTo(entry, query) {
  const link = element("a", entry.name);
  link.href = root.dataset.classes + entry.page + (query && `?q=${encodeURIComponent(query)}`);
  // Some hosts serve a page without its extension.
  const page = location.pathname.split("/").pop().replace(/(\.html)?$/, ".html");
  if (!root.dataset.classes && page === entry.page) link.setAttribute("aria-current", "page");
  return link;
}

function groupList() {
  const { groups } = window.fgdIndex;
  const isShort = groups.reduce((count, [, entries]) => count + entries.length, 0) <= 30;
  return groups.map(([title, entries]) => {
    const group = element("details", "");
    const summary = group.appendChild(element("summary", title));
    summary.append(element("span", entries.length));
    for (const entry of entries) group.append(linkTo(entry, ""));
    group.open = isShort || group.querySelector("[aria-current]") !== null;
    return group;
  });
}

/** A class must match every word. The lower its rank, the better it does. */
function search(query) {
  const { groups, members } = window.fgdIndex;
  const words = query.toLowerCase().split(/\s+/);
  const memberTexts = members.map((member) => member.join(" ").toLowerCase());
  const found = [];
  for (const entry of groups.flatMap(([, entries]) => entries)) {
    const name = entry.name.toLowerCase();
    let note = entry.about || (entry.isEntity ? "" : "Not placed in maps");
    const rankOf = (word) => {
      if (name.includes(word)) return name === word ? 0 : name.startsWith(word) ? 1 : 2;
      if (entry.about.toLowerCase().includes(word)) return 4;
      const member = entry.members.find((number) => memberTexts[number].includes(word));
      if (member === undefined) return Infinity;
      const [key, label] = members[member];
      note = key.toLowerCase().includes(word) ? `Has ${key}` : `Has ${key}: ${label}`;
      return 8;
    };
    const rank = words.reduce((sum, word) => sum + rankOf(word), entry.isEntity ? 0 : 3);
    if (rank < Infinity) found.push({ entry, rank, note });
  }
  return found.sort((first, second) => first.rank - second.rank);
}

function resultList(query) {
  const found = search(query);
  const links = found.slice(0, MAX_RESULTS).map(({ entry, note }) => {
    const link = linkTo(entry, query);
    link.append(element("small", note));
    return link;
  });
  const count = found.length > MAX_RESULTS ? `The first ${MAX_RESULTS} of ${found.length}` : found.length;
  const status = element("p", found.length ? `${count} found` : "Nothing found");
  status.setAttribute("role", "status");
  return [status, ...links];
}

function setUpSearch(box, list) {
  const show = () => {
    const query = box.value.trim();
    list.replaceChildren(...(query ? resultList(query) : groupList()));
    list.scrollTop = 0;
  };
  box.value = new URLSearchParams(location.search).get("q") ?? "";
  box.hidden = false;
  box.addEventListener("input", show);
  show();
  list.scrollTop = (list.querySelector("[aria-current]")?.offsetTop ?? 0) - list.clientHeight / 2;

  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const stops = [box, ...list.querySelectorAll("summary, [open] > a, :scope > a")];
    const at = stops.indexOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "/" && at !== 0) box.select();
    else if (event.key === "Enter" && at === 0) list.querySelector(":scope > a")?.click();
    else if (step && at >= 0) stops[at + step]?.focus();
    else return;
    event.preventDefault();
  });
}

function showSumOfFlags({ target }) {
  const section = target.closest("section:has(.flags)");
  if (!section) return;
  const ticked = [...section.querySelectorAll("input:checked")];
  const sum = ticked.reduce((bits, box) => bits | BigInt(box.value), 0n);
  section.querySelector("output").textContent = `, and ${sum} as ticked`;
}

document.addEventListener("DOMContentLoaded", () => {
  const theme = document.getElementById("theme");
  theme.hidden = false;
  theme.addEventListener("click", switchTheme);
  document.addEventListener("change", showSumOfFlags);
  setUpSearch(document.getElementById("search"), document.getElementById("list"));
});
