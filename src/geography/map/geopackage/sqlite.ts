// WebAssembly reserves about 10 GB of addresses, which a cluster's `ulimit -v` either refuses or takes from the
// threads. Under such a limit the same SQLite is used as compiled to plain JavaScript, which is slower.
import { createRequire } from 'node:module';
import type { InitSqlJsStatic, SqlJsStatic } from 'sql.js';
import { hasAddressLimit } from '../../../files/machine.js';

export function loadSqlite(): Promise<SqlJsStatic> {
  const canUseWebAssembly = 'WebAssembly' in globalThis && !hasAddressLimit();
  const build = canUseWebAssembly ? 'sql.js' : 'sql.js/dist/sql-asm-memory-growth.js';
  const start: InitSqlJsStatic = createRequire(import.meta.url)(build);
  // The JavaScript build announces that it is deprecated, about which a user can do nothing. That is why package.json
  // pins the version of sql.js.
  const { warn } = console;
  console.warn = () => {};
  try {
    return start();
  } finally {
    console.warn = warn;
  }
}
