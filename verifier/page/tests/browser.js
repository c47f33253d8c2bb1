// Drives the built page in Chromium: the one on the PATH, or the one that CHROMIUM names.

import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, Page } from "playwright-core" */

/**
 * @param {string[]} args
 * @returns {Promise<Browser>}
 */
export function launch(...args) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...args] });
}

/**
 * Opens the file in a fresh profile, and records every request and complaint from then on.
 * @param {Browser} browser
 * @param {string} file
 * @returns {Promise<{ page: Page, requests: string[], complaints: string[] }>}
 */
export async function open(browser, file) {
  const context = await browser.newContext();
  context.setDefaultTimeout(120_000);
  /** @type {[string[], string[]]} */
  const [requests, complaints] = [[], []];
  context.on("request", (request) => requests.push(request.url()));
  context.on("console", (message) => complaints.push(message.text()));
  context.on("weberror", (error) => complaints.push(String(error.error())));
  const page = await context.newPage();
  await page.goto(pathToFileURL(file).href);
  // Chromium may ignore input before the first frame.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  return { page, requests, complaints };
}

/**
 * Waits until this many files have their verdicts. Returns what each shows once it is unfolded, in
 * the order in which they were chosen.
 * @param {Page} page
 * @param {number} count
 * @returns {Promise<{ name: string, verdict: string, lines: string[], sha256: string }[]>}
 */
export async function results(page, count) {
  await page.locator(`#results li[value="${count}"][data-verdict]`).waitFor();
  return page.locator("#results li").evaluateAll((/** @type {HTMLLIElement[]} */ items) => {
    const folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.toggleAttribute("open");
    const all = [...items].sort((one, other) => one.value - other.value).map((item) => {
      /** @type {(selector: string) => string[]} */
      const shown = (selector) =>
        [...item.querySelectorAll(selector)].filter((part) => part.checkVisibility()).map((part) => part.textContent);
      const [name, verdict, sha256] = [shown(".name").join(), shown(".verdict").join(), shown(".hash code").join()];
      return { name, verdict, lines: shown(".lines p"), sha256 };
    });
    for (const details of folded) details.toggleAttribute("open");
    return all;
  });
}
