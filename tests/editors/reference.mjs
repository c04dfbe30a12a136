// Uses a written reference in Chromium, from disk. test_reference.py names the pages' folders.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { after, test } from "node:test";

const { CHROMIUM, EXAMPLE, HOSTILE, HOSTILE_TEXT, LARGE } = process.env;
const { chromium } = createRequire(`${process.cwd()}/`)("playwright-core");
const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--no-sandbox"] });
after(() => browser.close());

/** The test fails on any error, dialog or request that leaves the disk. */
async function open(t, address, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on("request", (sent) => sent.url().startsWith("file:") || problems.push(sent.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(address);
  return page;
}

async function found(page, query) {
  await page.fill("#search", query);
  return page.$$eval("#list > a", (links) => links.map((link) => link.firstChild.textContent));
}

const isDark = (page) =>
  page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128);

test("search finds names, descriptions, inherited keys and flags", async (t) => {
  const page = await open(t, `${EXAMPLE}/index.html`);
  assert.deepEqual(await found(page, "LANTERN"), ["light_lantern"]);
  assert.deepEqual(await found(page, "keeper wakes"), ["info_player_start"]);
  assert.deepEqual(await found(page, "delay"), ["light_beacon", "func_door", "Triggers"]);
  assert.deepEqual(await found(page, "anticlockwise"), ["light_beacon"]);
  assert.deepEqual(await found(page, "(["), []);
  assert.equal(await page.textContent("[role=status]"), "Nothing found");
});

test("the keyboard leads to a class, and links lead to its base and back", async (t) => {
  const page = await open(t, `${EXAMPLE}/index.html`);
  await page.keyboard.type("/light_");
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.waitForURL(/light_lantern/);
  assert.equal(await page.inputValue("#search"), "light_");
  await page.click(".origin a:text('Glows')");
  await page.click(".users a:text('light_beacon')");
  await page.waitForURL(/light_beacon/);
  assert.equal(await page.textContent("details[open] [aria-current]"), "light_beacon");
});

test("ticking flags shows their sum", async (t) => {
  const page = await open(t, `${EXAMPLE}/classes/light_beacon.html`);
  await page.getByLabel("Turns anticlockwise").check();
  assert.equal(await page.textContent(".sum"), "spawnflags is 2 by default, and 6 as ticked");
});

test("the theme follows the system until it is switched, and is then remembered", async (t) => {
  assert.equal(await isDark(await open(t, `${EXAMPLE}/index.html`)), false);
  const page = await open(t, `${EXAMPLE}/index.html`, { colorScheme: "dark" });
  assert.equal(await isDark(page), true);
  await page.click("#theme");
  await page.goto(`${EXAMPLE}/classes/func_door.html`);
  assert.equal(await isDark(page), false);
});

test("it can be read with no script, and on a telephone", async (t) => {
  const viewport = { width: 360, height: 640 };
  const page = await open(t, `${EXAMPLE}/index.html`, { javaScriptEnabled: false, viewport });
  await page.click("main a:text('light_beacon')");
  const { x, width } = await page.getByLabel("Style").boundingBox();
  assert.ok(x + width <= viewport.width);
});

test("markup in an FGD is shown, not run, even without the content policy", async (t) => {
  const page = await open(t, `${HOSTILE}/index.html`, { bypassCSP: true });
  assert.deepEqual(await found(page, "<script>"), [HOSTILE_TEXT]);
  await page.keyboard.press("Enter");
  await page.waitForURL(/classes/);
  for (const selector of ["h1", ".description", "option", "#list small"]) {
    assert.equal(await page.textContent(selector), HOSTILE_TEXT);
  }
  assert.equal(await page.locator("img, body script").count(), 0);
});

test("a large game shows only the open group, and the best results", async (t) => {
  const page = await open(t, `${LARGE}/classes/kind7_thing507.html`);
  assert.equal(await page.locator("details[open]").count(), 1);
  const { y } = await page.locator("[aria-current]").boundingBox();
  assert.ok(y > 0 && y < page.viewportSize().height);
  assert.equal((await found(page, "thing")).length, 200);
  assert.equal(await page.textContent("[role=status]"), "The first 200 of 600 found");
});
