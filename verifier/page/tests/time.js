// node time.js PAGE CERTIFICATE
// Prints the median seconds from choosing the file to its verdict. Each round compiles the verifier anew.

import { launch, open } from "./browser.js";

const ROUNDS = 5;

const [html, certificate] = process.argv.slice(2);
if (!html || !certificate) throw new Error("usage: node time.js PAGE CERTIFICATE");
const browser = await launch();

/**
 * Runs in the page, where no polling delays the measurement.
 * @returns {{ outcome: Promise<{ verdict: string, seconds: number }> }}
 */
function watchNextFile() {
  let start = NaN;
  document.addEventListener("change", () => (start = performance.now()), { capture: true });
  return {
    outcome: new Promise((resolve) => {
      new MutationObserver(() => {
        const verdict = document.querySelector("li")?.dataset.verdict ?? "";
        resolve({ verdict, seconds: (performance.now() - start) / 1000 });
      }).observe(document.body, { subtree: true, attributeFilter: ["data-verdict"] });
    }),
  };
}

/** @type {number[]} */
const times = [];
for (let round = 0; round < ROUNDS; round++) {
  const { page } = await open(browser, html);
  const watch = await page.evaluateHandle(watchNextFile);
  await page.setInputFiles("#files", certificate);
  const { verdict, seconds } = await watch.evaluate(({ outcome }) => outcome);
  if (verdict !== "verified") throw new Error(`${certificate}: ${verdict}`);
  times.push(seconds);
  await page.context().close();
}
await browser.close();
console.log(String(times.sort((a, b) => a - b)[ROUNDS >> 1]));
