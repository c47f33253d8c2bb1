type Verdict = "verified" | "conditional" | "rejected" | "not judged";

/** What an accepted file is about: the group of its floor, and that of its presentation if it has one. */
type Subject = { discriminant: number; group: "psl2" | "extended"; presented: string | null };

/** From the page to the worker. */
type Job = { wasm: Uint8Array<ArrayBuffer>; file: File };

/** From the worker to the page. A verdict or a failure ends the job. */
type Message =
  | { kind: "progress"; stage: "reading" | "floor" | "presentation"; done: number; total: number }
  | { kind: "hash"; sha256: string }
  | { kind: "verdict"; verdict: Verdict; lines: string[]; subject: Subject | null }
  | { kind: "failure"; reason: string };
