// Compares a file's name with what the file proved. Names decide no verdict, but readers trust them.
/* exported subjectText, compareName */
"use strict";

/** @type {Record<string, string>} */
const GROUPS = { psl2: "PSL₂", sl2: "SL₂", pgl2: "PGL₂", gl2: "GL₂", extended: "the extended group" };

/** After one of these a number is Δ, as in disc-23 or group_23. */
const DISCRIMINANT = /(?:^-|(?<![a-z])(?:discriminant|disc|delta|δ|bounds.only|group|presentation)[ _=(-]*)(\d+)/g;
/** After one of these it may be any d for which √-d generates the field, as in Q(sqrt(-5)) or d5. */
const RADICAND = /(?:(?<![a-z\d])(?:d|field)|sqrt|√)[ _=(-]*m?(\d+)(?![a-z\d])/g;
const GROUP = /(?<![a-z])(?:p?[sg]l_?2(?!\d)|extended)/g;

/**
 * @param {Subject} subject
 * @returns {string}
 */
function subjectText({ discriminant, group, presented }) {
  const key = presented ?? group;
  return `Δ = ${discriminant}${presented || key !== "psl2" ? `, ${key === "extended" ? key : GROUPS[key]}` : ""}`;
}

/**
 * Returns whether the name gives the subject, and a sentence for each thing that it gives wrongly.
 * @param {string} name
 * @param {Subject} subject
 * @returns {{ saysAll: boolean, remarks: string[] }}
 */
function compareName(name, { discriminant, group, presented }) {
  const plain = name.normalize("NFKC").toLowerCase().replace(/[\p{Dash_Punctuation}\u2212]/gu, "-");
  /** @type {(pattern: RegExp) => number[]} */
  const numbers = (pattern) => [...plain.matchAll(pattern)].map(([, digits]) => Number(digits));
  const [sizes, radicands] = [numbers(DISCRIMINANT), numbers(RADICAND)];
  const groups = (plain.match(GROUP) ?? []).map((key) => key.replace("_", ""));
  // The generator gives this name to the floor of PSL₂ alone.
  if (/^disc-\d+\.ron(\.gz)?$/.test(plain) && !presented) groups.push("psl2");

  /** @type {(radicand: number) => boolean} */
  const generates = (radicand) => radicand > 0 && Number.isInteger(Math.sqrt(radicand * -discriminant));
  /** @type {(key: string) => boolean} The four groups that are not extended share one floor. */
  const isMeant = (key) => (presented ? key === presented : (key === "extended") === (group === "extended"));
  const otherFields = [
    ...sizes.filter((size) => size !== -discriminant).map((size) => `Δ = -${size}`),
    ...radicands.filter((radicand) => !generates(radicand)).map((radicand) => `Q(√-${radicand})`),
  ];
  const otherGroups = groups.filter((key) => !isMeant(key)).map((key) => GROUPS[key]);
  /** @type {(named: string | undefined, actual: string | undefined) => string} */
  const remark = (named, actual) => `The name speaks of ${named}, but the file is about ${actual}.`;
  const remarks = [
    ...otherFields.map((field) => remark(field, `Δ = ${discriminant}`)),
    ...otherGroups.map((named) => remark(named, GROUPS[presented ?? group])),
  ];
  if (/(?<![a-z])presentation/.test(plain) && !presented) {
    remarks.push("The name speaks of a presentation, but the file proves none.");
  }
  const saysGroup = groups.length > 0 || (group === "psl2" && !presented);
  return { saysAll: remarks.length === 0 && sizes.length > 0 && saysGroup, remarks };
}
