/** The same text without a byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32. */
export function toUtf8(bytes: Uint8Array): Uint8Array {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return toUtf8(bytes.subarray(3));
  // A model starts with an ASCII character, so zero bytes give a wide encoding away even without a mark.
  if (a === 0 && b === 0) return encode(decodeUtf32(bytes, false));
  if (c === 0 && d === 0) return encode(decodeUtf32(bytes, true));
  if ((a === 0xfe && b === 0xff) || a === 0) return encode(new TextDecoder("utf-16be").decode(bytes));
  if ((a === 0xff && b === 0xfe) || b === 0) return encode(new TextDecoder("utf-16le").decode(bytes));
  // A Buffer is a subclass, and the scanner should see one shape only.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

const encoder = new TextEncoder();
const strictDecoder = new TextDecoder("utf-8", { fatal: true });

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

/** As UTF-8, or failing that as Windows-1252, which extends Latin-1. */
export function decode(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
  } catch {
    // Unless it streams, Node 20 reads this encoding as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes.slice(), { stream: true });
  }
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let i = 0; i + 4 <= bytes.length; i += 4) {
    const point = view.getUint32(i, isLittleEndian);
    if (point !== 0xfeff) text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}
