// Reads and transpiles a module's files. Nothing is cached, so nothing can be stale.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createJiti } from 'jiti';
import { sha256 } from '../../files/read.js';
import { decodeText } from '../../files/text.js';
import { PluginFailure } from './plugin.js';
import { IMPORT_META, type SnapshotRecorder } from './run-snapshot.js';

const jiti = createJiti(import.meta.url, {
  fsCache: false,
  moduleCache: false,
  interopDefault: false,
  sourceMaps: false,
});

/** The part of Babel's NodePath that is used here. */
interface MetaProperty {
  node: { meta: { name: string } };
  replaceWith(node: object): void;
}

/** A Babel plug-in for the uses of `import.meta` that jiti leaves, such as `const { resolve } = import.meta`. */
const replaceImportMeta = {
  visitor: {
    MetaProperty(path: MetaProperty): void {
      if (path.node.meta.name === 'import') path.replaceWith({ type: 'Identifier', name: IMPORT_META });
    },
  },
};

function transpile(source: string, filename: string): string {
  if (filename.endsWith('.json')) return `module.exports = JSON.parse(${JSON.stringify(source)});`;
  const ts = /\.[cm]?ts$/i.test(filename);
  const babel = { plugins: [replaceImportMeta] };
  const script = jiti.transform({ source, filename, ts, babel, async: true, retainLines: true });
  // jiti reports a syntax error in this undocumented way, which is why package.json pins its version.
  const [, error] = /^exports\.__JITI_ERROR__ = (.*)/.exec(script) ?? [];
  if (!error) return script;
  const { line, message } = JSON.parse(error);
  throw new PluginFailure(
    `cannot be read: ${message.trim().replace(/\.$/, '')} (${basename(filename)}, line ${line}).`,
  );
}

export const recorder: SnapshotRecorder = {
  read(path) {
    // A checkout on Windows has other line ends, but is the same code.
    const source = decodeText(readFileSync(path)).replaceAll('\r\n', '\n');
    return { sha256: sha256(Buffer.from(source)), script: transpile(source, path), imports: {} };
  },
  resolve(specifier, from) {
    const url = jiti.esmResolve(specifier, { parentURL: pathToFileURL(from), try: true });
    if (!url) throw new PluginFailure(`imports ${specifier}, which is not found from ${basename(from)}.`);
    // A relative import is the module's own, even where the module itself is installed as part of a package.
    return !specifier.startsWith('.') && url.includes('/node_modules/') ? url : fileURLToPath(url);
  },
};
