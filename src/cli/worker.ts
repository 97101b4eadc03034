import type { CommandModule } from 'yargs';
import { OPTIONS } from './sweep-options.js';

type Arguments = { redis: string; workers?: number; redisTimeout?: number; allow?: string[] };

export const ALLOW = {
  describe: 'Also run the modules and commands that this local experiment file declares',
  type: 'string',
  array: true,
  requiresArg: true,
} as const;

export const workerCommand: CommandModule<object, Arguments> = {
  command: 'worker',
  describe: 'Serve the trials that `run --redis` queues, until stopped',
  builder: (yargs) =>
    yargs
      .options({
        redis: { ...OPTIONS.redis, describe: 'The URL that `run --redis` was given', demandOption: true },
        allow: ALLOW,
        workers: OPTIONS.workers,
        'redis-timeout': OPTIONS['redis-timeout'],
      })
      .example('$0 worker --redis redis://localhost:6379 --workers 8', ''),
  async handler({ redis, redisTimeout, workers, allow = [] }): Promise<void> {
    const { checkOptions } = await import('../experiment/options.js');
    const { withProgressAndSignals, INTERRUPTED } = await import('./long-running.js');
    checkOptions({ workers, redisTimeout });
    await withProgressAndSignals(async (hooks) => {
      const { serveTrials } = await import('../experiment/redis/worker.js');
      const { usableThreads } = await import('../files/machine.js');
      const { noticeOfSlowKernel } = await import('../search/runtime.js');
      noticeOfSlowKernel(hooks.onNotice);
      const allowed = [];
      for (const file of allow) {
        const { loadPlugins } = await import('../experiment/experiment-file.js');
        const plugins = await loadPlugins(file, hooks.signal);
        hooks.onNotice(`Allowing ${[...plugins.keys()].join(', ')}, from ${file}.`);
        allowed.push(...plugins.values());
      }
      await serveTrials({ redis, redisTimeout, allowed, threads: usableThreads({ workers, ...hooks }), ...hooks });
    });
    process.exitCode = INTERRUPTED;
  },
};
