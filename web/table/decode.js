// Bytes to text, in whatever encoding the file was saved.
import { quoted, unreadable } from "./reading.js";

/** @import { Reading } from "./reading.js" */

const CODE_PAGES = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1257": "Baltic",
  macintosh: "Mac Roman",
  shift_jis: "Japanese",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
};

/** @param {Uint8Array} bytes @param {...number} start */
export const startsWith = (bytes, ...start) => start.every((byte, i) => bytes[i] === byte);

/** Without a mark, UTF-16 still shows itself: digits and separators leave every other byte zero. @param {Uint8Array} bytes */
function sixteenBit(bytes) {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 4000);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) <= head.length / 8 || Math.min(even, odd) > head.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Streaming, because some versions of Node otherwise take Windows-1252 for Latin-1. @param {string} label @param {Uint8Array} bytes */
function decodeAs(label, bytes) {
  const decoder = new TextDecoder(label);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** @param {Uint8Array} bytes @param {Reading} reading */
function guessText(bytes, reading) {
  const wide = sixteenBit(bytes);
  if (wide) return decodeAs(wide, bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const sample = /[^\s,;"]*\P{ASCII}[^\s,;"]*/u.exec(decodeAs("windows-1252", bytes))?.[0] ?? "";
    const doubt = `The file is not UTF-8, so it was read as Western European (Windows-1252), which gives ${quoted(sample)}. If that looks wrong, choose another encoding.`;
    return decodeAs(reading.choose("encoding", CODE_PAGES, "windows-1252", doubt), bytes);
  }
}

/** @param {Uint8Array} bytes @param {Reading} reading */
export function decode(bytes, reading) {
  // Old programs pad a file with zeros, or end it with Ctrl-Z.
  const text = guessText(bytes, reading).replace(/(?![\t-\r])\p{Cc}{1,64}$/u, "");
  if (text.includes("\0") || text.startsWith("%PDF")) {
    throw unreadable("The file is not a table in plain text.", "Save it as CSV (UTF-8) or as an .xlsx workbook.");
  }
  return text
    .replace(/[\ufeff\u200b\u200e\u200f]/g, "")
    .replace(/\r{0,2}\n|[\r\u0085\u2028\u2029]/g, "\n")
    .normalize("NFC");
}
