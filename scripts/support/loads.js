import { execFileSync } from 'node:child_process';

const LOAD = `
  const start = performance.now();
  const { loadInstance } = await import(${JSON.stringify(new URL('../../dist/instance/load.js', import.meta.url))});
  await loadInstance(process.argv[1]);
  console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, megabytes: process.resourceUsage().maxRSS / 1024 }));
`;

/** The time and memory that a fresh process takes to load an instance. */
export const measureLoad = (instance) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', LOAD, instance]));
