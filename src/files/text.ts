import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);

/** The encoding that a byte-order mark declares, or UTF-16 if the first characters have its zero bytes. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}

/**
 * Decodes a file's text, and drops its byte-order mark. The mark decides the encoding, or else `encoding` does, which
 * must pass `isEncoding`. Without either, each run of bytes is read as UTF-8 if it is valid and as windows-1252 if not,
 * so a file that was edited in both encodings is read correctly too.
 */
export function decodeText(content: Uint8Array, encoding?: string): string {
  let bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (bytes.toString('hex', 0, 3) === 'efbbbf') bytes = bytes.subarray(3);
  else {
    const known = markedEncoding(bytes) ?? encoding;
    if (known) return iconv.decode(bytes, known);
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  // The caller will refuse a binary file, and decoding one run by run would be slow.
  if (bytes.includes(0)) return iconv.decode(bytes, 'windows-1252');
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const letters = Buffer.from(run, 'latin1');
    return isUtf8(letters) ? letters.toString('utf8') : iconv.decode(letters, 'windows-1252');
  });
}

/**
 * Converts line ends to LF, and blanks any code fence that was copied along from a README. Lines keep their numbers.
 */
export function plainLines(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/^```\w*[ \t]*$/gm, '');
}
