// Tests run dist/, so watch mode must build it again before it repeats them.
import { spawnSync } from 'node:child_process';

export default function rebuildOnRerun(project) {
  project.onTestsRerun(() => {
    spawnSync(process.execPath, ['scripts/build.js'], { cwd: project.config.root, stdio: 'inherit' });
  });
}
