// The built page (PAGE) in Chromium, from file://, against the native verifier (VERIFIER).

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { launch, open, results } from "./browser.js";

const { PAGE, VERIFIER } = process.env;
assert(PAGE && VERIFIER, "verifier/page/check runs these tests");
const root = path.resolve(import.meta.dirname, "../../..");
const example = path.join(root, "certs/disc-23.ron");
const text = fs.readFileSync(example, "utf8");
const falseText = text.replace("Some(16)", "Some(15)");
const presentation = fs.readFileSync(path.join(root, "tests/frozen/v3/presentation-23-sl2.ron"), "utf8");
const html = fs.readFileSync(PAGE, "utf8");
const wasm = Buffer.from(html.match(/id="wasm"[^>]*>([^<]+)/)[1], "base64");

const scratch = fs.mkdtempSync(path.join(tmpdir(), "swancert-page-"));
const browser = await launch();
after(async () => {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
});

function write(name, contents, size) {
  const file = path.join(scratch, name);
  fs.writeFileSync(file, contents);
  if (size) fs.truncateSync(file, size);
  return file;
}

function certificatesIn(folder) {
  const names = fs.readdirSync(path.join(root, folder)).filter((name) => name.endsWith(".ron"));
  return names.map((name) => path.join(root, folder, name));
}

const native = (...args) => spawnSync(VERIFIER, ["--allow-conditional", ...args], { encoding: "utf8" });

/** What the page should show of a file. */
function expected(file) {
  const { stdout, stderr } = native(file);
  const [heading, ...statement] = stdout.trimEnd().split("\n");
  const [, shownPath, word] = heading.match(/^(.*): (\w+)$/);
  return {
    name: path.basename(shownPath),
    verdict: word === "error" ? "not judged" : word,
    lines: stderr ? [stderr.slice(shownPath.length + 2, -1)] : statement.map((line) => line.trim()),
    sha256: createHash("sha256").update(fs.readFileSync(file)).digest("hex"),
  };
}

/** Every use of the page also shows that it asks for nothing and never runs into its own policy. */
async function withPage(body, inBrowser = browser) {
  const { page, requests, complaints } = await open(inBrowser, PAGE);
  await body(page);
  assert.deepEqual(requests.filter((url) => !url.startsWith("blob:")), [pathToFileURL(PAGE).href]);
  assert.deepEqual(complaints, []);
  await page.context().close();
}

async function withMemory(pages, body) {
  const small = await launch(`--js-flags=--wasm-max-mem-pages=${pages}`);
  await withPage(body, small).finally(() => small.close());
}

async function choose(page, files) {
  await page.setInputFiles("#files", files);
  return results(page, files.length);
}

const tally = async (page) => (await page.getByRole("status").textContent()).replaceAll("\u00a0", " ");
const verdicts = (shown) => shown.map(({ verdict }) => verdict);

test("every stored and frozen certificate gets the program's words, and its hash", () =>
  withPage(async (page) => {
    const files = ["certs", "tests/frozen/v1", "tests/frozen/v2", "tests/frozen/v3"].flatMap(certificatesIn);
    const shown = await choose(page, files);
    assert.deepEqual(shown, files.map(expected));
    assert.deepEqual(new Set(verdicts(shown)), new Set(["verified", "conditional"]));
    assert(shown.some(({ lines }) => lines[0].includes("extended group")));
    assert(shown.some(({ lines }) => lines[0].includes("relators define it")));
    assert.equal(await page.locator(".remarks p").count(), 0);
    assert.equal(await page.textContent("#version"), native("--version").stdout.trim());
  }));

test("so do gzipped, false and unreadable files, and the tally is the program's", () =>
  withPage(async (page) => {
    const extended = fs.readFileSync(path.join(root, "tests/frozen/v2/disc-23-extended.ron"), "utf8");
    const padding = "// Several blocks long.\n".repeat(400_000);
    const cases = [
      ["verified", write("true.ron.gz", gzipSync(text))],
      ["verified", write("utf-16.ron", Buffer.from(`\ufeff${text}`, "utf16le"))],
      ["verified", write("long.ron", padding + text)],
      ["conditional", path.join(root, "tests/frozen/v1/bounds-only-163.ron")],
      ["rejected", write("false.ron", falseText)],
      ["rejected", write("false.ron.gz", gzipSync(falseText))],
      ["rejected", write("false-extended.ron", extended.replace("faces: 11", "faces: 12"))],
      ["rejected", write("relator-dropped.ron", presentation.replace(/(relators: \[\n).*\n/, "$1"))],
      ["rejected", write("past-32-bits.ron", text.replace("Some(11)", `Some(${2 ** 32 + 11})`))],
      ["not judged", write("empty.ron", "")],
      ["not judged", write("cut.ron", text.slice(0, 2000))],
      ["not judged", write("cut.ron.gz", gzipSync(text).subarray(0, -4))],
      ["not judged", write("bad-from-the-start.ron.gz", Buffer.from(`\x1f\x8b${padding}`, "latin1"))],
      ["not judged", write("newer.ron", text.replace("version: 1", "version: 99"))],
    ];
    const files = cases.map(([, file]) => file);
    const shown = await choose(page, files);
    assert.deepEqual(verdicts(shown), cases.map(([verdict]) => verdict));
    assert.deepEqual(shown, files.map(expected));
    assert.equal(await tally(page), native(...files).stderr.trimEnd().split("\n").at(-1));
  }));

test("failures come first, and an accepted file folds to one line unless it comes alone", () =>
  withPage(async (page) => {
    await page.setViewportSize({ width: 320, height: 700 });
    const stored = certificatesIn("certs");
    const conditional = path.join(root, "tests/frozen/v1/bounds-only-163.ron");
    const others = [conditional, write("disc-31.ron", text), write("empty.ron", ""), write("false.ron", falseText)];
    await choose(page, [write(`${"long".repeat(20)}.ron`, text), ...stored, ...others]);
    const names = await page.locator(".name").allTextContents();
    assert.deepEqual(names.slice(0, 4), others.map((file) => path.basename(file)).reverse());
    assert.deepEqual(names.slice(5), stored.map((file) => path.basename(file)));
    assert.deepEqual(await page.locator("[open] .name").allTextContents(), names.slice(0, 3));
    const folded = page.locator("li:not(:has([open]))");
    const heights = await folded.evaluateAll((items) => items.map((item) => item.offsetHeight));
    assert(heights.length === stored.length + 2 && Math.max(...heights) < 36, String(heights));
    // Only a name that does not give the field needs it added.
    assert.deepEqual(await page.locator(".subject:visible").allTextContents(), ["Δ = -23"]);

    const last = page.locator("li").last();
    assert.equal(await last.locator(".lines").isVisible(), false);
    await last.locator("summary").click();
    assert.equal(await last.locator(".lines").isVisible(), true);

    await page.getByRole("button", { name: "Try" }).click();
    await results(page, names.length + 1);
    const firstVerified = page.locator('li[data-verdict="verified"]').nth(1);
    assert.match(await firstVerified.locator("[open] .name").textContent(), /built-in/);
  }));

test("a name that speaks of another field or group gets a remark, and the same verdict", () =>
  withPage(async (page) => {
    const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
    const [plain, extended] = [read("certs/disc-20.ron"), read("tests/frozen/v2/disc-20-extended.ron")];
    const fitting = ["disc-20 (1).ron", "Q(sqrt(-5)).ron", "sqrt-20.ron", "d5.ron", "D=-20.ron", "disc-20-gl2.ron"];
    const silent = ["table-2.ron", "revised2.ron", "2026-12-24.ron", "3d5a41.ron"];
    const cases = [
      ...[...fitting, ...silent].map((name) => [name, plain]),
      ["disc-20-extended.ron", extended],
      ["disc-23.ron.gz", gzipSync(plain), "Δ = -23", "Δ = -20"],
      ["Copy of DISC_200 (1).ron", plain, "Δ = -200", "Δ = -20"],
      ["Δ = \u22125.ron", plain, "Δ = -5", "Δ = -20"],
      ["-24.ron", plain, "Δ = -24", "Δ = -20"],
      ["bounds-only-163.ron", plain, "Δ = -163", "Δ = -20"],
      ["Q(√-10).ron", plain, "Q(√-10)", "Δ = -20"],
      ["d23.ron", plain, "Q(√-23)", "Δ = -20"],
      ["extended-disc-20.ron", plain, "the extended group", "PSL₂"],
      ["disc-20.ron", extended, "PSL₂", "the extended group"],
      ["group-23-sl2.ron", presentation],
      ["group-23-psl2.ron", presentation, "PSL₂", "SL₂"],
    ];
    const shown = await choose(page, cases.map(([name, contents]) => write(name, contents)));
    assert.deepEqual(new Set(verdicts(shown)), new Set(["verified"]));
    for (const [index, [name, , named, actual]] of cases.entries()) {
      const remarks = await page.locator(`li[value="${index + 1}"] .remarks p:visible`).allTextContents();
      assert.deepEqual(remarks, named ? [`The name speaks of ${named}, but the file is about ${actual}.`] : [], name);
    }
    assert.match(await tally(page), new RegExp(`, ${cases.filter(([, , named]) => named).length} misleading names$`));

    await page.setInputFiles("#files", write("presentation-20.ron", plain));
    await results(page, cases.length + 1);
    assert.match(await page.locator(".remarks p").first().textContent(), /a presentation, but the file proves none/);
  }));

test("names and contents stay text", () =>
  withPage(async (page) => {
    const files = [
      write('<img src=x onerror="alert(1)">&amp;<b>.ron', text),
      write("line\nbreak \u202enor.verified", falseText),
      write("markup.ron", "<img src=x><b>verified</b><script>alert(1)</script>"),
    ];
    const shown = await choose(page, files);
    assert.deepEqual(shown, files.map(expected));
    assert.equal(shown[0].name, path.basename(files[0]));
    assert.equal(shown[1].name, "line\\u000abreak \\u202enor.verified");
    assert.equal(await page.locator("img, b").count(), 0);
  }));

test("files can be dropped, and a folder is not judged", () =>
  withPage(async (page) => {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [path.join(root, "certs"), example], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 5, y: 5, data });
    }
    const [folder, file] = await results(page, 2);
    assert.deepEqual([folder.verdict, folder.sha256], ["not judged", ""]);
    assert.match(folder.lines[0], /^cannot read: this is a folder/);
    assert.deepEqual(file, expected(example));
  }));

test("the keyboard alone chooses a file twice, tries the example and clears", () =>
  withPage(async (page) => {
    const focused = () => page.locator(":focus").textContent();
    // Listening takes a moment to start, so it cannot begin with the key that opens the dialog.
    page.on("filechooser", (chooser) => chooser.setFiles(example));
    await page.keyboard.press("Tab");
    assert.equal(await focused(), "Choose files");
    for (const count of [1, 2]) {
      await page.keyboard.press("Enter");
      await results(page, count);
    }
    await page.keyboard.press("Tab");
    await page.keyboard.press("Space");
    const file = expected(example);
    assert.deepEqual(await results(page, 3), [file, file, { ...file, name: "disc-23.ron (built-in example)" }]);
    await page.keyboard.press("Tab");
    assert.equal(await focused(), "Clear");
    await page.keyboard.press("Enter");
    assert.deepEqual([await tally(page), await page.locator("li").count(), await focused()], ["", 0, "Choose files"]);
  }));

test("cancelling ends the worker, keeps earlier verdicts and judges no later file", () =>
  withPage(async (page) => {
    await page.setInputFiles("#files", [example, write("slow.ron", "", 2 ** 32 - 1), write("later.ron", text)]);
    await page.locator('li[value="2"] progress').waitFor();
    assert.match(await tally(page), /^3 files: 1 verified, .* 2 to go$/);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent("close"), page.getByRole("button", { name: "Cancel" }).click()]);
    await page.setInputFiles("#files", write("false.ron", falseText));
    const shown = await results(page, 4);
    assert.deepEqual(verdicts(shown), ["verified", "not judged", "not judged", "rejected"]);
    assert.deepEqual([shown[1].lines, shown[1].sha256, shown[2].lines], [["cancelled"], "", ["cancelled"]]);
  }));

test("a file too large for a browser, or for its memory, is not judged, and the next one is", () =>
  withMemory(512, async (page) => {
    const pairs = "    ((0, 0), (1, 0), FirstStep, []),\n".repeat(600_000);
    const hungry = write("hungry.ron", text.replace("floor: Some([\n", (opening) => opening + pairs));
    const shown = await choose(page, [write("huge.ron", text, 2 ** 32), hungry, example]);
    assert.deepEqual(verdicts(shown), ["not judged", "not judged", "verified"]);
    assert.match(shown[0].lines[0], /4294967296 bytes, too many for a browser/);
    assert.match(shown[1].lines[0], /out of memory/);
    assert.equal(shown[1].sha256, expected(hungry).sha256);
  }));

test("a verifier that aborts or cannot start judges nothing", async () => {
  const { instance } = await WebAssembly.instantiate(wasm, { worker: { read_file() {}, post_json() {} } });
  const pagesToStart = instance.exports.memory.buffer.byteLength / 2 ** 16;
  for (const [pages, reason] of [[pagesToStart, /lack of memory/], [pagesToStart - 1, /cannot start/]]) {
    await withMemory(pages, async (page) => {
      for (const { verdict, lines } of await choose(page, [example, write("false.ron", falseText)])) {
        assert.equal(verdict, "not judged");
        assert.match(lines[0], reason);
      }
    });
  }
});

test("a server is asked for the page alone, and the page's policy allows no other request", async (context) => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(html);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/verify.html`);
  assert.deepEqual(await choose(page, [example]), [expected(example)]);
  await assert.rejects(page.evaluate(() => fetch("/more")), /Failed to fetch/);
  assert.deepEqual(asked, ["/verify.html"]);
  await page.close();
});

test("nothing overflows a phone, and screenshots are left beside the page", () =>
  withPage(async (page) => {
    const conditional = path.join(root, "tests/frozen/v1/bounds-only-1000001999.ron");
    const accepted = [conditional, ...certificatesIn("tests/frozen/v2"), write("main theorem.ron", presentation)];
    const failing = [write("false.ron", falseText), write(`${"long".repeat(20)}.pdf`, "%PDF")];
    await choose(page, [example, ...accepted, write("disc-31.ron", text), ...failing]);
    for (const [name, width, colorScheme] of [["wide", 1000, "light"], ["phone", 320, "dark"]]) {
      await page.setViewportSize({ width, height: 700 });
      await page.emulateMedia({ colorScheme });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      await page.screenshot({ path: path.join(path.dirname(PAGE), `${name}.png`), fullPage: true, caret: "initial" });
    }
  }));

test("the page names no folder of the machine that built it", () => {
  assert(wasm.includes("src/lib.rs"), "panic messages name source files");
  for (const folder of [root, homedir(), "registry"]) assert(!wasm.includes(`${folder}/`), folder);
});
