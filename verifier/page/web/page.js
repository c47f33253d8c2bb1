// Queues the chosen files for the worker, and shows what it says of them, always as text.

/** @typedef {{ file: File, item: HTMLElement }} Entry */

/** @type {Verdict[]} */
const VERDICTS = ["verified", "conditional", "rejected", "not judged"];
const STAGES = { reading: "reading", floor: "checking the floor" };

const wasm = embedded("#wasm");
const workerAddress = URL.createObjectURL(new Blob([find("#worker").textContent], { type: "text/javascript" }));

/** @type {Entry[]} The worker has the first. */
const queue = [];
/** @type {Map<Verdict, number>} */
const counts = new Map();
/** @type {Worker | undefined} */
let worker;

/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {HTMLElement}
 */
function find(selector, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * @param {string} selector
 * @returns {Uint8Array<ArrayBuffer>}
 */
function embedded(selector) {
  return Uint8Array.from(atob(find(selector).textContent), (byte) => byte.charCodeAt(0));
}

/**
 * Spells out the characters that would hide or reorder text.
 * @param {string} text
 * @returns {string}
 */
function visible(text) {
  const unseen = /[\p{Control}\p{Bidi_Control}\u2028\u2029]/gu;
  return text.replace(unseen, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** @param {Iterable<File>} files */
function add(files) {
  const wasIdle = queue.length === 0;
  const template = /** @type {HTMLTemplateElement} */ (find("#result"));
  for (const file of files) {
    const item = document.importNode(find("li", template.content), true);
    find(".name", item).textContent = visible(file.name);
    find("#results").append(item);
    queue.push({ file, item });
  }
  showTally();
  if (wasIdle) startNext();
}

function startNext() {
  if (!queue[0]) return stopWorker();
  find(".verdict", queue[0].item).textContent = "checking";
  if (!worker) {
    worker = new Worker(workerAddress);
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = () => receive({ kind: "failure", reason: "this browser cannot run the verifier's worker" });
  }
  worker.postMessage(/** @satisfies {Job} */ ({ wasm, file: queue[0].file }));
}

/** Only this gives the memory back. A late message must not be taken for another file's. */
function stopWorker() {
  if (!worker) return;
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  worker = undefined;
}

/** @param {Message} message */
function receive(message) {
  const item = queue[0]?.item;
  if (!item) return;
  switch (message.kind) {
    case "progress":
      find(".verdict", item).textContent = STAGES[message.stage];
      Object.assign(find("progress", item), { hidden: false, max: message.total, value: message.done });
      return;
    case "hash":
      find(".hash code", item).textContent = message.sha256;
      find(".hash", item).hidden = false;
      return;
    case "verdict":
      settleFirst(message.verdict, message.lines);
      return startNext();
    case "failure":
      stopWorker();
      settleFirst("not judged", [message.reason]);
      return startNext();
  }
}

/**
 * @param {Verdict} verdict
 * @param {string[]} lines
 */
function settleFirst(verdict, lines) {
  const item = queue.shift()?.item;
  if (!item) return;
  item.dataset.verdict = find(".verdict", item).textContent = verdict;
  find("progress", item).remove();
  for (const line of lines) {
    find(".lines", item).appendChild(document.createElement("p")).textContent = visible(line);
  }
  counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  showTally();
}

function showTally() {
  const [total, isBusy] = [find("#results").childElementCount, queue.length > 0];
  const parts = VERDICTS.map((verdict) => `${counts.get(verdict) ?? 0} ${verdict}`);
  if (isBusy) parts.push(`${queue.length} to go`);
  const unbroken = parts.map((part) => part.replaceAll(" ", "\u00a0")).join(", ");
  const [tally, focused] = [find("#tally"), document.activeElement];
  // A screen reader then waits for the last file.
  tally.setAttribute("aria-busy", String(isBusy));
  tally.textContent = total === 0 ? "" : `${total} ${total === 1 ? "file" : "files"}: ${unbroken}`;
  find("#cancel").hidden = !isBusy;
  find("#clear").hidden = isBusy || total === 0;
  if (focused instanceof HTMLElement && focused.hidden) find("#choose").focus({ preventScroll: true });
}

const chooser = /** @type {HTMLInputElement} */ (find("#files"));
chooser.onchange = () => {
  add(chooser.files ?? []);
  // Otherwise choosing the same file again would do nothing.
  chooser.value = "";
};
find("#choose").onclick = () => chooser.click();
find("#try").onclick = () => add([new File([embedded("#example")], "disc-23.ron (built-in example)")]);
find("#cancel").onclick = () => {
  stopWorker();
  while (queue.length > 0) settleFirst("not judged", ["cancelled"]);
};
find("#clear").onclick = () => {
  find("#results").replaceChildren();
  counts.clear();
  showTally();
};

document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  add(event.dataTransfer?.files ?? []);
};
