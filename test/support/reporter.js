// Vitest counts a test that a tag filter leaves out as skipped, so a real skip would be lost among hundreds.
// This reporter leaves the tests of the other speed out of the counts, and lists each real skip with its reason.
// With DESLINDE_NO_SKIPS set, a skip fails the run.
import { DefaultReporter } from 'vitest/node';

export default class SkipReporter extends DefaultReporter {
  /** The files whose tests are all of the other speed. */
  #leftOut = new WeakSet();

  onTestModuleCollected(file) {
    const [filter] = this.ctx.config.tagsFilter ?? [];
    if ((filter === 'slow' || filter === '!slow') && file.task.tasks.length > 0) {
      keepTests(file.task, (test) => (test.tags ?? []).includes('slow') === (filter === 'slow'));
      if (file.task.tasks.length === 0 && file.errors().length === 0) this.#leftOut.add(file);
      else this.#leftOut.delete(file);
    }
    super.onTestModuleCollected(file);
  }

  printTestModule(file) {
    if (!this.#leftOut.has(file)) super.printTestModule(file);
  }

  onTestRunEnd(files, ...rest) {
    const shown = files.filter((file) => !this.#leftOut.has(file));
    super.onTestRunEnd(shown, ...rest);
    const skipped = shown.flatMap((file) => [...file.children.allTests('skipped')]);
    // Under `-t`, the tests with other names are skipped too, but without a reason.
    const listed = skipped.filter((test) => test.result().note || !this.ctx.config.testNamePattern);
    for (const test of listed) {
      this.log(`Skipped ${test.module.relativeModuleId} > ${test.fullName}: ${test.result().note ?? 'not run here'}`);
    }
    if (listed.length > 0 && process.env.DESLINDE_NO_SKIPS) {
      this.error('The run fails, because DESLINDE_NO_SKIPS is set and a test was skipped.');
      process.exitCode = 1;
    }
  }
}

/** Removes the tests that are not wanted, and the suites that this leaves empty. */
function keepTests(suite, isWanted) {
  suite.tasks = suite.tasks.filter((task) => {
    if (task.type === 'test') return isWanted(task);
    if (task.tasks.length === 0) return true;
    keepTests(task, isWanted);
    return task.tasks.length > 0;
  });
}
