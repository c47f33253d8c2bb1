// Queues the chosen files for the worker, and shows what it says of them, always as text.
/* global subjectText, compareName */

/**
 * `batch` counts the times that files were chosen, and `item.value` is the file's number.
 * @typedef {{ file: File, item: HTMLLIElement, batch: number, isAlone: boolean, standing: Standing }} Chosen
 * @typedef {Verdict | "misnamed" | "waiting"} Standing
 */

/** @type {Verdict[]} */
const VERDICTS = ["verified", "conditional", "rejected", "not judged"];
/** @type {Standing[]} The list's order, which puts first what needs the reader's attention. */
const STANDINGS = ["rejected", "not judged", "misnamed", "waiting", "conditional", "verified"];
const STAGES = { reading: "reading", floor: "checking the floor", presentation: "checking relators" };

const wasm = embedded("#wasm");
const workerAddress = URL.createObjectURL(new Blob([find("#worker").textContent], { type: "text/javascript" }));

/** @type {Chosen[]} The worker has the first. */
const queue = [];
/** @type {Chosen[]} Every file, in the order of the list. */
const listed = [];
let batches = 0;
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
  return text.replace(unseen, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** @param {File[]} files */
function add(files) {
  const wasIdle = queue.length === 0;
  const template = /** @type {HTMLTemplateElement} */ (find("#result"));
  batches++;
  for (const file of files) {
    const item = /** @type {HTMLLIElement} */ (document.importNode(find("li", template.content), true));
    item.value = listed.length + 1;
    find(".name", item).textContent = visible(file.name);
    /** @type {Chosen} */
    const chosen = { file, item, batch: batches, isAlone: files.length === 1, standing: "waiting" };
    queue.push(chosen);
    place(chosen);
  }
  showTally();
  if (wasIdle) startNext();
}

/**
 * Moves a file to where its standing belongs. Among equals, the latest choice of files comes first.
 * @param {Chosen} chosen
 */
function place(chosen) {
  if (chosen.item.isConnected) listed.splice(listed.indexOf(chosen), 1);
  const rank = STANDINGS.indexOf(chosen.standing);
  const next = listed.find((other) => (STANDINGS.indexOf(other.standing) - rank || chosen.batch - other.batch) > 0);
  listed.splice(next ? listed.indexOf(next) : listed.length, 0, chosen);
  find("#results").insertBefore(chosen.item, next?.item ?? null);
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
      settleFirst(message.verdict, message.lines, message.subject);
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
 * @param {Subject | null} subject Only an accepted file has one.
 */
function settleFirst(verdict, lines, subject = null) {
  const chosen = queue.shift();
  if (!chosen) return;
  const { file, item } = chosen;
  const { saysAll, remarks } = subject ? compareName(file.name, subject) : { saysAll: false, remarks: [] };
  item.dataset.verdict = find(".verdict", item).textContent = verdict;
  find("progress", item).remove();
  if (subject && !saysAll) find(".subject", item).textContent = subjectText(subject);
  addParagraphs(find(".remarks", item), remarks);
  addParagraphs(find(".lines", item), lines);
  if (!subject || remarks.length > 0 || chosen.isAlone) find("details", item).setAttribute("open", "");
  chosen.standing = remarks.length > 0 ? "misnamed" : verdict;
  place(chosen);
  showTally();
}

/**
 * @param {HTMLElement} parent
 * @param {string[]} texts
 */
function addParagraphs(parent, texts) {
  for (const text of texts) parent.appendChild(document.createElement("p")).textContent = visible(text);
}

function showTally() {
  const [total, isBusy] = [listed.length, queue.length > 0];
  const verdicts = listed.map(({ item }) => item.dataset.verdict);
  const parts = VERDICTS.map((verdict) => `${verdicts.filter((given) => given === verdict).length} ${verdict}`);
  const misnamed = listed.filter(({ standing }) => standing === "misnamed").length;
  if (misnamed > 0) parts.push(`${misnamed} misleading ${misnamed === 1 ? "name" : "names"}`);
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
  add([...(chooser.files ?? [])]);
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
  listed.length = 0;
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
  add([...(event.dataTransfer?.files ?? [])]);
};
