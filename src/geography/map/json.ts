import { LIMITS } from '../../files/limits.js';
import { InputError } from '../../model/errors.js';
import { refuseOver } from './collect.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Matches a token that Python writes for a missing number, or an integer too long for a double to hold. */
const UNPARSABLE_NUMBER = /NaN|-?Infinity|-?\d{16,}(?=\s*[,}])/y;

/**
 * Checks the limits on nesting and size before JSON.parse builds anything. It also rewrites what JSON.parse would
 * refuse or round: NaN and Infinity become null, a long integer becomes text, and a sequence of values
 * (newline-delimited GeoJSON, RFC 8142) becomes a list.
 */
function checkAndRewrite(file: string, text: string): string {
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
      UNPARSABLE_NUMBER.lastIndex = at + 1;
      const [token] = UNPARSABLE_NUMBER.exec(text) ?? [];
      if (token !== undefined) replace(at + 1, at + 1 + token.length, /\d/.test(token) ? `"${token}"` : 'null');
    }
  }
  // Besides its vertices, a feature has a few lists and objects of its own.
  refuseOver(file, containers - 8 * LIMITS.mapFeatures, LIMITS.mapVertices, 'vertices');
  const rewritten = parts.join('') + text.slice(copied);
  return values > 1 ? `[${rewritten}]` : rewritten;
}

export function parseJson(file: string, original: string): unknown {
  const text = checkAndRewrite(file, original);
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
