// Where a trial's plan comes from: the journal if it was kept, and otherwise a replay.

import type { FinishedTrial } from '../experiment/best-trial.js';
import { compareFigures } from '../experiment/replay/differences.js';
import { Replayer } from '../experiment/replay/replayer.js';
import { shellCommand } from '../files/shell.js';
import type { Assignment } from '../model/problem.js';
import type { PlanView } from './protocol.js';
import { RequestError } from './server.js';
import type { WatchedFolder } from './watched-folder.js';

/** The most replays that may be running or waiting for a thread. */
const MAX_PENDING = 8;
const MAX_REMEMBERED = 100;

export interface FoundPlan {
  plan: Assignment;
  origin: PlanView['origin'];
}

/** A replay that several requests may wait for. It stops when none does. */
interface PendingReplay {
  found: Promise<FoundPlan>;
  stop: AbortController;
  waiting: number;
}

/** A request that is given up is often followed by another for the same plan, as when the page is reloaded. */
const GRACE_MS = 2000;

export class PlanSource {
  private replayer?: Replayer;
  private readonly pending = new Map<string, PendingReplay>();
  private readonly remembered = new Map<string, FoundPlan>();

  constructor(
    private readonly folder: WatchedFolder,
    private readonly threads: number,
  ) {}

  async planOf(trial: FinishedTrial, signal: AbortSignal): Promise<FoundPlan> {
    const kept = this.folder.followed.recorded.readPlan(trial);
    if (kept) return { plan: kept, origin: 'kept' };
    const remembered = this.remembered.get(trial.key);
    if (remembered) return remembered;
    signal.throwIfAborted();
    const replay = this.pending.get(trial.key) ?? this.start(trial);
    replay.waiting++;
    const leave = (): void => {
      if (--replay.waiting === 0) replay.stop.abort();
    };
    signal.addEventListener('abort', () => setTimeout(leave, GRACE_MS).unref());
    return replay.found;
  }

  async close(): Promise<void> {
    await this.replayer?.close();
  }

  private start(trial: FinishedTrial): PendingReplay {
    if (this.pending.size >= MAX_PENDING)
      throw new RequestError(
        503,
        `${MAX_PENDING} trials are already being replayed. Try again when one has ended.`,
        `Ya se están repitiendo ${MAX_PENDING} corridas. Reintente cuando termine alguna.`,
      );
    const stop = new AbortController();
    const found = this.replay(trial, stop.signal).finally(() => this.pending.delete(trial.key));
    const replay = { found, stop, waiting: 0 };
    this.pending.set(trial.key, replay);
    return replay;
  }

  private async replay(trial: FinishedTrial, signal: AbortSignal): Promise<FoundPlan> {
    if (trial.code) {
      const command = shellCommand(
        'deslinde',
        'replay',
        this.folder.path,
        trial.key,
        '--allow',
        'EXPERIMENT',
        '--out',
        'plan',
      );
      throw new RequestError(
        403,
        `This plan was not kept, and ${trial.algorithm} is the experiment's own code, which view never runs. To get the plan: ${command}`,
        `Este escenario no se guardó, y ${trial.algorithm} es código propio del experimento, que view nunca ejecuta. Para obtenerlo: ${command}`,
      );
    }
    // No plug-in is allowed, so the replayer cannot run any code that the folder names.
    this.replayer ??= new Replayer(this.folder.path, { threads: this.threads });
    const outcome = await this.replayer.replay(this.folder.followed.recorded.manifest, trial, signal);
    if (outcome.status === 'failed')
      throw new RequestError(
        409,
        `This plan was not kept, and the trial cannot be repeated: ${outcome.error}`,
        `Este escenario no se guardó, y la corrida no se puede repetir: ${outcome.error}`,
      );
    const { plan, status: _, seconds: __, ...figures } = outcome;
    const isSame = compareFigures(trial, figures, 'on replay').differences.length === 0;
    const found: FoundPlan = { plan, origin: isSame ? 'replayed' : 'differs' };
    this.remembered.set(trial.key, found);
    const [oldest] = this.remembered.keys();
    if (this.remembered.size > MAX_REMEMBERED) this.remembered.delete(oldest);
    return found;
  }
}
