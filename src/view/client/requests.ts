// The page's requests. Their addresses are relative, so each carries the token that the page's own address holds.
import { useEffect, useState } from 'preact/hooks';
import type { Lang } from '../../drawing/words/lang.js';
import type { SweepDesign, SweepProgress, SweepUpdate, TrialRow } from '../protocol.js';

const POLL_MS = 1000;
/** The page may share its machine with the sweep, so its updates take no more than this share of the machine's time. */
const MACHINE_SHARE = 0.012;

/** The server refused, and its message says why. Any other error means that it was not reached. */
export class Refusal extends Error {}

export function addressOf(path: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  return `${path}?${new URLSearchParams(given)}`;
}

async function request<Reply>(address: string, signal: AbortSignal): Promise<Reply> {
  const response = await fetch(address, { signal });
  if (!response.ok) throw new Refusal(await response.text());
  return response.json();
}

interface Requested<Reply> {
  /** The latest reply. While `isWaiting`, it is that of an earlier address. */
  reply?: Reply;
  error?: Error;
  isWaiting: boolean;
  retry(): void;
}

/** Requests an address, and gives the request up when the address changes. */
export function useRequest<Reply>(address: string | undefined): Requested<Reply> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ address?: string; attempt?: number; reply?: Reply; error?: Error }>({});
  useEffect(() => {
    if (address === undefined) return;
    const stop = new AbortController();
    request<Reply>(address, stop.signal).then(
      (reply) => setLast({ address, attempt, reply }),
      (error) => stop.signal.aborted || setLast({ address, attempt, error }),
    );
    return () => stop.abort();
  }, [address, attempt]);
  const isWaiting = last.address !== address || last.attempt !== attempt;
  return {
    reply: last.reply,
    error: isWaiting ? undefined : last.error,
    isWaiting,
    retry: () => setAttempt(attempt + 1),
  };
}

export interface WatchedSweep {
  design: SweepDesign;
  rows: TrialRow[];
  progress: SweepProgress;
  answerVersion?: number;
}

/** The trials received so far, each once. */
class ReceivedRows {
  rows: TrialRow[] = [];
  private readonly places = new Map<number, number>();

  constructor(readonly design: SweepDesign) {}

  /** `rows` becomes a new array if anything was added, which tells the page to draw again. */
  add(added: TrialRow[]): void {
    if (added.length > 0) this.rows = this.rows.slice();
    for (const row of added) {
      const trial = row[1] * this.design.keys.length + row[0];
      const place = this.places.get(trial) ?? this.rows.length;
      this.places.set(trial, place);
      this.rows[place] = row;
    }
  }
}

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Follows the folder while the page is in sight. `lang` is read anew for each request. */
export function useSweep(lang: { current: Lang }): { sweep?: WatchedSweep; error?: Error } {
  const [state, setState] = useState<{ sweep?: WatchedSweep; error?: Error }>({});
  useEffect(() => {
    const stop = new AbortController();
    let known: ReceivedRows | undefined;
    let position: { edition?: string; received?: number } = {};
    /** Returns the milliseconds that the page spent on the update. */
    async function update(): Promise<number> {
      const address = addressOf('updates', { ...position, lang: lang.current });
      const { edition, design, rows, received, progress, answerVersion } = await request<SweepUpdate>(
        address,
        stop.signal,
      );
      const [started, isFirst] = [performance.now(), !known];
      if (design) known = new ReceivedRows(design);
      if (!known) return 0;
      known.add(rows);
      position = { edition, received };
      setState({ sweep: { design: known.design, rows: known.rows, progress, answerVersion } });
      await sleep(0);
      return isFirst || !progress.running ? 0 : performance.now() - started;
    }
    (async () => {
      while (!stop.signal.aborted) {
        let spent = 0;
        try {
          if (!document.hidden || !known) spent = await update();
        } catch (error) {
          setState(({ sweep }) => ({ sweep, error: error as Error }));
        }
        await sleep(Math.max(POLL_MS, spent / MACHINE_SHARE / navigator.hardwareConcurrency));
      }
    })();
    return () => stop.abort();
  }, []);
  return state;
}
