// Instances, experiments and layouts are YAML files that people edit by hand, so an error must name its line, and a
// typing slip must never change a value silently. This file parses YAML (and JSON, which is YAML too) into a tree of
// `Setting`s. Each keeps its line and its text as typed, until the code that knows the key's meaning asks for a value.
import { type Document, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, parseDocument } from 'yaml';
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import { LIMITS } from '../limits.js';
import { readInput, sha256 } from '../read.js';
import { decodeText, plainLines } from '../text.js';
import { refuseCommaInNumber } from './comma-in-number.js';
import { isAnchorHolder, Setting } from './setting.js';

export { didYouMean } from '../names.js';
export { isAnchorHolder, Setting };

const TAB_INDENT = /^ *\t[ \t]*(?=[^\s#])/gm;
/**
 * A Windows path in which YAML takes a backslash and the next letter for a control character, as in "dir\test.yaml".
 */
const ESCAPE_IN_PATH = /(?<!\\)(?:\\\\)*\\[0abefnrtvLNP_][^\s"]{0,255}\.[a-zA-Z]\w{0,7}"$/;
const BACKSLASH_ADVICE = 'Write paths with `/`, or between single quotes.';

export async function readSettings(path: string, isList = false): Promise<{ root: Setting; sha256: string }> {
  const bytes = await readInput(path, LIMITS.settingsBytes);
  return { root: parseSettings(decodeText(bytes), path, isList), sha256: sha256(bytes) };
}

/** Parses a whole file, which must be a map unless `isList`. `file` is its name for messages. */
export function parseSettings(typed: string, file: string, isList = false): Setting {
  if (typed.includes('\0')) throw new InputError(`${file}: this is not a YAML or JSON file.`);
  const text = plainLines(typed)
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/^[ \t]*\/\/.*/gm, '');
  const tab = text.search(TAB_INDENT);
  if (tab < 0 || /^\s*\{/.test(text)) return parse(text, file, isList);

  // YAML forbids indenting with tabs, since their width is unknown. They are accepted here if all the usual widths that
  // parse give the same tree.
  const readings = [2, 4, 8].flatMap((width) => {
    const spaced = text.replace(TAB_INDENT, (indent) => indent.replaceAll('\t', ' '.repeat(width)));
    try {
      return [parse(spaced, file, isList)];
    } catch (error) {
      if (error instanceof YamlError) return [];
      throw error;
    }
  });
  const outline = (root: Setting): string =>
    JSON.stringify(root, (_, value) => (value instanceof Map ? [...value] : value));
  if (new Set(readings.map(outline)).size === 1) return readings[0];
  const line = text.slice(0, tab).split('\n').length;
  throw new InputError(`${file}, line ${line}: the line is indented with a tab. Indent with spaces only.`);
}

class YamlError extends InputError {}

function parse(text: string, file: string, isList: boolean): Setting {
  refuseDeepNesting(text, file);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) {
    const line = lineAt(error.pos[0]);
    throw new YamlError(`${file}, line ${line}: ${explain(error.code, error.message, text.split('\n')[line - 1])}`);
  }
  const root = build(document, text, file, lineAt);
  if (root.kind === 'empty') throw new InputError(`${file}: the file is empty.`);
  if (!isList) root.entries();
  if (root.kind !== 'list') return root;
  // A file that is a list has no keys of its own, so its anchors are defined in items that have only `x-` keys.
  const holdsAnchors = (item: Setting): boolean =>
    item.kind === 'map' && item.entries().length > 0 && item.entries().every(([key]) => isAnchorHolder(key));
  return new Setting(
    file,
    root.line,
    root.name,
    root.items().filter((item) => !holdsAnchors(item)),
  );
}

function explain(code: string, message: string, line = ''): string {
  if (code === 'MULTIPLE_DOCS') return 'a second document starts here. Remove the `---`.';
  if (code === 'BAD_DQ_ESCAPE') return `a backslash stands between double quotes. ${BACKSLASH_ADVICE}`;
  if (/^[\s-]*\w+(:\S| ?=)/.test(line)) return 'write `key: value`, with a colon and a space after the key.';
  return `this is not valid YAML or JSON (${message}). Check the indentation, quotes and brackets here and just above.`;
}

/** The library builds its tree by recursion, so the depth is checked on its tokens first. */
function refuseDeepNesting(text: string, file: string): void {
  let line = 1;
  const parser = new Parser(() => line++);
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > LIMITS.settingsDepth + 2) {
      throw new InputError(
        `${file}, line ${line}: values are nested past the limit of ${LIMITS.settingsDepth} levels.`,
      );
    }
  }
}

/** Removes a word processor's curly quotes, which YAML takes for ordinary characters. */
const unquote = (text: string): string => text.replace(/^[“”„‘’«](.*)[“”‘’»]$/s, '$1');

function build(document: Document, text: string, file: string, lineAt: (offset: number) => number): Setting {
  const anchors = new Map<string, unknown>();
  const targets = new Map<unknown, unknown>();
  let values = 0;

  function visit(node: unknown, name: string, line: number, depth: number, aliased: boolean): Setting {
    const setting = (content: Setting['content']): Setting => new Setting(file, line, name, content);
    if (++values > LIMITS.settingsValues || depth > LIMITS.settingsDepth) {
      const limit = `${counted(LIMITS.settingsValues, 'value')} or ${LIMITS.settingsDepth} levels`;
      throw setting(null).error(`with its aliases written out, the file passes the limit of ${limit}.`);
    }
    if (isAlias(node)) {
      if (!aliased) targets.set(node, anchors.get(node.source));
      if (!targets.get(node)) throw setting(null).error(`\`*${node.source}\` names no anchor. Put it in quotes.`);
      return visit(targets.get(node), name, line, depth + 1, true);
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return setting(null);
    if (node.anchor && !aliased) anchors.set(node.anchor, node);
    if (isScalar(node)) {
      const typed = node.source ?? '';
      const written = node.type === 'QUOTE_DOUBLE' ? text.slice(node.range?.[0], node.range?.[1]) : '';
      if (ESCAPE_IN_PATH.test(written.slice(-300))) {
        const cause = `between double quotes, the backslash in ${written.slice(-80)} starts a control character.`;
        throw setting(null).error(`${cause} ${BACKSLASH_ADVICE}`);
      }
      if (node.type !== 'PLAIN') return new Setting(file, line, name, typed, true);
      return setting(/^(|~|null)$/i.test(typed) ? null : unquote(typed));
    }
    if (node.flow) refuseCommaInNumber(node, text, setting(null));
    const child = (value: unknown, childName: string, start: unknown): Setting => {
      const offset = (start as { range?: number[] } | null)?.range?.[0];
      return visit(value, childName, offset === undefined ? line : lineAt(offset), depth + 1, aliased);
    };
    if (isSeq(node)) return setting(node.items.map((item) => child(item, name, item)));

    const map = new Map<string, Setting>();
    const merged: [string, Setting][] = [];
    for (const pair of node.items) {
      if (!isScalar(pair.key)) throw child(null, name, pair.key).error('a key must be a plain word.');
      const typed = unquote(pair.key.source ?? '').normalize('NFKC');
      const key = typed === 'α' ? 'alpha' : typed.trim();
      const value = child(pair.value, key === '<<' ? name : name ? `${name}.${key}` : key, pair.key);
      const earlier = map.get(key);
      if (earlier) throw value.error(`\`${key}\` is given twice, here and on line ${earlier.line}. Keep one.`);
      if (key !== '<<') map.set(key, value);
      else for (const item of value.items()) for (const entry of item.entries()) merged.push(entry);
    }
    for (const [key, value] of merged) if (!map.has(key)) map.set(key, value);
    return setting(map);
  }
  return visit(document.contents, '', 1, 0, false);
}
