// The files that count as a command's code.
import { createHash } from 'node:crypto';
import { createReadStream, type Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { posix, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Plugin, type PluginCommand, PluginFailure } from './plugin.js';

/** A word of a command may be anything, such as a whole program, so no error is one. */
export const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** Without what tools leave there by themselves. Links to folders are not followed, since they may go round. */
async function filesUnder(folder: string, path: string): Promise<string[]> {
  const entries = await readdir(resolve(folder, path), { withFileTypes: true }).catch(() => undefined);
  if (!entries) return [path];
  const found = entries
    .filter(({ name }) => !name.startsWith('.') && name !== '__pycache__')
    .map((entry) => {
      const inner = posix.join(path, entry.name);
      return entry.isDirectory() ? filesUnder(folder, inner) : [inner];
    });
  return (await Promise.all(found)).flat().sort();
}

/** The files that the command names, also as in `--config=x.json`, and those listed beside it. */
export async function sourcesOf({ command, folder, files }: PluginCommand): Promise<Plugin['sources']> {
  const named = command.map((word) => word.replace(/^--?[\w-]+=/, ''));
  const listed = await Promise.all(files.map((path) => filesUnder(folder, path)));
  const sources = [];
  for (const path of new Set([...named, ...listed.flat()])) {
    const file = resolve(folder, path);
    if (!(await statOf(file))?.isFile()) continue;
    const hash = createHash('sha256');
    await pipeline(createReadStream(file), hash);
    sources.push({ path, sha256: hash.digest('hex') });
  }
  return sources;
}

/** A command reads its files from the disk, so a result counts only if they are still those of its key. */
export async function requireUnchanged(program: PluginCommand, sources: Plugin['sources']): Promise<void> {
  const now = await sourcesOf(program);
  const changed = sources.find((then) => !now.some(({ path, sha256 }) => path === then.path && sha256 === then.sha256));
  if (changed) throw new PluginFailure(`no longer has the code that this run began with: ${changed.path} has changed.`);
}
