import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);

/** The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 give away. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}

/**
 * A file's text, without its byte-order mark. The mark decides the encoding, then `encoding` (one that passes
 * `isEncoding`). With neither, the text is UTF-8 wherever it can be and windows-1252 elsewhere, which also reads
 * a file that was edited in both.
 */
export function decodeText(content: Uint8Array, encoding?: string): string {
  let bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (bytes.toString('hex', 0, 3) === 'efbbbf') bytes = bytes.subarray(3);
  else {
    const known = markedEncoding(bytes) ?? encoding;
    if (known) return iconv.decode(bytes, known);
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  // A binary file is about to be refused, and would be slow to go through run by run.
  if (bytes.includes(0)) return iconv.decode(bytes, 'windows-1252');
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const letters = Buffer.from(run, 'latin1');
    return isUtf8(letters) ? letters.toString('utf8') : iconv.decode(letters, 'windows-1252');
  });
}

/** Text with plain line ends, and without the code fence that comes along from a README. Lines keep their numbers. */
export function plainLines(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/^```\w*[ \t]*$/gm, '');
}
