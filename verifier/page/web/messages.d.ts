type Verdict = "verified" | "conditional" | "rejected" | "not judged";

/** From the page to the worker. */
type Job = { wasm: Uint8Array<ArrayBuffer>; file: File };

/** From the worker to the page. A verdict or a failure ends the job. */
type Message =
  | { kind: "progress"; stage: "reading" | "floor"; done: number; total: number }
  | { kind: "hash"; sha256: string }
  | { kind: "verdict"; verdict: Verdict; lines: string[] }
  | { kind: "failure"; reason: string };
