// Gives the WebAssembly verifier one file at a time. The other side is src/browser.rs.
"use strict";

/** WebAssembly addresses no more, and a certificate needs more memory than it has text. */
const LARGEST_FILE = 2 ** 32;

const MILLISECONDS_BETWEEN_PROGRESS = 100;

/** @type {{ memory: WebAssembly.Memory, judge_file: () => void } | undefined} */
let verifier;
/** @type {Blob} */
let file;
let bytesRead = 0;
let lastProgress = -Infinity;

/** @param {Message} message */
function post(message) {
  if (message.kind === "progress") {
    if (performance.now() - lastProgress < MILLISECONDS_BETWEEN_PROGRESS) return;
    lastProgress = performance.now();
  }
  postMessage(message);
}

/**
 * Addresses above 2 GiB arrive as negative numbers.
 * @param {number} start
 * @param {number} length
 * @returns {Uint8Array}
 */
function memory(start, length) {
  if (!verifier) throw new Error("the verifier has not started");
  return new Uint8Array(verifier.memory.buffer, start >>> 0, length >>> 0);
}

/** @type {Record<string, (start: number, length: number) => number | void>} */
const imports = {
  read_file(start, length) {
    const buffer = memory(start, length);
    const part = file.slice(bytesRead, bytesRead + buffer.length);
    const bytes = new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
    buffer.set(bytes);
    bytesRead += bytes.length;
    post({ kind: "progress", stage: "reading", done: bytesRead, total: file.size });
    return bytes.length;
  },
  post_json(start, length) {
    post(JSON.parse(new TextDecoder().decode(memory(start, length))));
  },
};

/** @param {Job} job */
async function judge(job) {
  [file, bytesRead] = [job.file, 0];
  if (file.size >= LARGEST_FILE) {
    const reason = `the file has ${file.size} bytes, too many for a browser; run swancert-verify on it`;
    return post({ kind: "failure", reason });
  }
  if (!verifier) {
    const { instance } = await WebAssembly.instantiate(job.wasm, { worker: imports });
    verifier = /** @type {NonNullable<typeof verifier>} */ (instance.exports);
  }
  verifier.judge_file();
}

/**
 * @param {unknown} error
 * @returns {string}
 */
function explain(error) {
  if (!verifier) return `this browser cannot start the verifier (${error})`;
  if (error instanceof DOMException) {
    return `cannot read: this is a folder, or a file that is locked or has changed (${error.name})`;
  }
  return `the verifier stopped, probably for lack of memory (${error}); run swancert-verify on this file`;
}

onmessage = (/** @type {MessageEvent<Job>} */ { data }) => {
  judge(data).catch((error) => post({ kind: "failure", reason: explain(error) }));
};
