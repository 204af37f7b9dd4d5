// The check value and the compressed part of a link.
import { labError } from "./errors.js";

const UNPACKED_LIMIT = 5 * 1024 * 1024;

/** 32-bit FNV-1a in base 36. It notices accidents, and is no defence against anyone. @param {string} text */
export function checkValue(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** @param {string} text */
export async function pack(text) {
  const blob = new Blob([text]);
  if (blob.size > UNPACKED_LIMIT) {
    throw labError("limit", "This run is too large for a link: the limit is 5 MB unpacked.", { hint: "Share it as a file." });
  }
  const bytes = new Uint8Array(await new Response(blob.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer());
  let binary = "";
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  // The closing letter keeps the link from ending in - or _, which chat programs leave out of it.
  return `${btoa(binary).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "")}z`;
}

/** @param {string} packed */
export async function unpack(packed) {
  /** @type {BlobPart[]} */
  const chunks = [];
  let size = 0;
  try {
    const bytes = Uint8Array.from(atob(packed.slice(0, -1).replace(/-/g, "+").replace(/_/g, "/")), (c) => c.charCodeAt(0));
    const reader = inSmallPieces(bytes).pipeThrough(new DecompressionStream("deflate")).getReader();
    for (let next = await reader.read(); !next.done && size <= UNPACKED_LIMIT; next = await reader.read()) {
      chunks.push(next.value);
      size += next.value.length;
    }
    await reader.cancel();
  } catch {
    throw labError("link", "This link is damaged or was cut short: its packed part does not unpack.");
  }
  if (size > UNPACKED_LIMIT) throw labError("limit", "This link unpacks to more than the limit of 5 MB.");
  return new Blob(chunks).text();
}

/**
 * A browser inflates each piece whole, to as much as a thousand times its size, before the limit can be checked.
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {ReadableStream<BufferSource>}
 */
function inSmallPieces(bytes) {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(at, at + 2048));
      at += 2048;
    },
  });
}
