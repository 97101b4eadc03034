// Bundles the page of `deslinde view` with its libraries, so that it needs neither a network nor a build by the user.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';

const [SOURCE, TARGET] = ['src/view/client', 'dist/view/client'];

/** The licences of the bundled libraries ask that their notices go with every copy. */
function licencesOf(modules) {
  const folders = new Set(modules.flatMap((path) => /^.*node_modules[\\/][^\\/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
  return notices.join('\n\n');
}

export async function buildPage() {
  const { output } = await build({
    input: `${SOURCE}/main.tsx`,
    tsconfig: `${SOURCE}/tsconfig.json`,
    platform: 'browser',
    output: { file: `${TARGET}/main.js`, minify: true },
  });
  const styles = ['page', 'trials', 'plans'].map((name) => readFileSync(`${SOURCE}/styles/${name}.css`, 'utf8'));
  writeFileSync(`${TARGET}/style.css`, styles.join('\n'));
  writeFileSync(`${TARGET}/third-party-licences.txt`, licencesOf(output[0].moduleIds));
}
