import { LIMITS } from '../../files/limits.js';
import { InputError } from '../../model/errors.js';
import { refuseOver } from './collect.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A token that Python writes for a missing number, or an integer too long for a double to keep. */
const ODD_NUMBER = /NaN|-?Infinity|-?\d{16,}(?=\s*[,}])/y;

/**
 * Bounds nesting and size before the parser builds anything. On the way it mends property values that JSON.parse
 * would refuse or round: the odd numbers become null and text. A sequence of values, as newline-delimited
 * GeoJSON and RFC 8142 have, becomes a list.
 */
function scan(file: string, text: string): string {
  const parts: string[] = [];
  let [depth, containers, copied, values] = [0, 0, 0, 0];
  const replace = (start: number, end: number, by: string): void => {
    parts.push(text.slice(copied, start), by);
    copied = end;
  };
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      for (at++; at < text.length && text.charCodeAt(at) !== 0x22; at++) if (text.charCodeAt(at) === 0x5c) at++;
    } else if (code === 0x5b || code === 0x7b) {
      containers++;
      if (depth === 0 && values++ > 0) replace(at, at, ',');
      if (++depth > LIMITS.mapDepth) {
        throw new InputError(`${file}: its JSON is nested deeper than the limit of ${LIMITS.mapDepth}. No map is.`);
      }
    } else if (code === 0x5d || code === 0x7d) depth--;
    else if (code === 0x1e && depth === 0) replace(at, at + 1, '');
    else if (code === 0x3a) {
      while (text.charCodeAt(at + 1) === 0x20) at++;
      ODD_NUMBER.lastIndex = at + 1;
      const [odd] = ODD_NUMBER.exec(text) ?? [];
      if (odd !== undefined) replace(at + 1, at + 1 + odd.length, /\d/.test(odd) ? `"${odd}"` : 'null');
    }
  }
  // Besides its vertices, a feature has a few lists and objects of its own.
  refuseOver(file, containers - 8 * LIMITS.mapFeatures, LIMITS.mapVertices, 'vertices');
  const mended = parts.join('') + text.slice(copied);
  return values > 1 ? `[${mended}]` : mended;
}

export function parseJson(file: string, original: string): unknown {
  const text = scan(file, original);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/position (\d+)/.exec(message)?.[1] ?? Number.NaN);
    if (position >= text.trimEnd().length - Number(text[0] === '[') || message.includes('end of JSON')) {
      throw new InputError(`${file}: its JSON ends too soon. The file was cut short: copy or export it again.`);
    }
    let line = 1;
    for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
    const place = Number.isNaN(position) ? file : `${file}:${line}`;
    throw new InputError(`${place}: this is not valid JSON (${message.replace(/\s+/g, ' ')}). Export the map again.`);
  }
}
