import type { CommandModule } from 'yargs';
import { OPTIONS } from './sweep-options.js';

type Arguments = { redis: string; workers?: number; redisTimeout?: number };

export const workerCommand: CommandModule<object, Arguments> = {
  command: 'worker',
  describe: 'Serve the trials that `run --redis` queues, until stopped',
  builder: (yargs) =>
    yargs.options({
      redis: { ...OPTIONS.redis, describe: 'The URL that `run --redis` was given', demandOption: true },
      workers: OPTIONS.workers,
      'redis-timeout': OPTIONS['redis-timeout'],
    }),
  async handler({ redis, redisTimeout, workers }): Promise<void> {
    const { checkOptions } = await import('../experiment/options.js');
    const { attend, INTERRUPTED } = await import('./attend.js');
    checkOptions({ workers, redisTimeout });
    await attend(async (hooks) => {
      const { serveTrials } = await import('../experiment/redis/worker.js');
      const { usableThreads } = await import('../files/machine.js');
      await serveTrials({ redis, redisTimeout, threads: usableThreads({ workers, ...hooks }), ...hooks });
    });
    process.exitCode = INTERRUPTED;
  },
};
