import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { withFolder } from './states.js';

export const FIRST_RELEASE = '945f1f3';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Builds the first release from git's history. `work` gets a function that imports a module of its `dist/`. */
export const withFirstRelease = (work) =>
  withFolder((folder) => {
    const archive = execFileSync('git', ['archive', FIRST_RELEASE, 'src', 'tsconfig.json', 'package.json'], {
      cwd: ROOT,
      maxBuffer: 1e8,
    });
    execFileSync('tar', ['-x'], { cwd: folder, input: archive });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    // Its statistics lack their libraries here, which the compiler reports and the search does not mind.
    spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { cwd: folder });
    return work((path) => import(pathToFileURL(join(folder, 'dist', path))));
  });
