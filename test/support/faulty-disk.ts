// What Windows and full disks do, for code that runs in the test's own process.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished } from 'vitest';

const failure = (code, more) => Object.assign(new Error(code), { code, syscall: 'test', ...more });

/** Calls `check` with the arguments before each call of a function of `fs`. Returns what undoes it. */
export function intercept(name, check) {
  const real = fs[name];
  const set = (value) => {
    fs[name] = value;
    syncBuiltinESMExports();
  };
  let active = true;
  set((...args) => {
    if (active) check(...args);
    return real(...args);
  });
  onTestFinished(() => set(real));
  return () => {
    active = false;
  };
}

/** The file can be read, but not moved, replaced or removed, for so many attempts. Returns what unlocks it. */
export function lockFile(path, attempts = Infinity) {
  let left = attempts;
  const refuse = (from, dest) => {
    if ([from, dest].includes(path) && left-- > 0) throw failure('EBUSY', { dest });
  };
  for (const name of ['renameSync', 'unlinkSync']) intercept(name, refuse);
  return () => {
    left = 0;
  };
}

/** No more than so many files can be written through a descriptor. Returns what makes room. */
export function fillDisk(files) {
  let left = files;
  return intercept('writeFileSync', (file) => {
    if (typeof file === 'number' && left-- <= 0) throw failure('ENOSPC');
  });
}

/** Every file under a folder, but for the hidden indexes: name → text. */
export function contentsOf(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).map((name) => name.replaceAll('\\', '/'));
  const files = names.filter(
    (name) => !/^\.deslinde-(?!drafts)/.test(name) && fs.statSync(`${folder}/${name}`).isFile(),
  );
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'utf8')]));
}
