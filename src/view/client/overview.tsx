// The top of the page: how far the sweep is, and what its trials say so far.
import type { AnswerSoFar } from '../protocol.js';
import { Card, Problem, ServerMarkup } from './parts.js';
import { addressOf, useRequest, type WatchedSweep } from './requests.js';
import { formatDuration, type PageWords } from './words.js';

type OverviewProps = { sweep: WatchedSweep; words: PageWords };

export function ProgressCard({ sweep: { design, progress }, words }: OverviewProps) {
  const { trials, done, failed, running, finished, secondsLeft, command, failures } = progress;
  const state = running ? 'running' : !finished ? 'stopped' : failed > 0 ? 'failed' : 'finished';
  const widthOf = (count: number) => ({ width: `${(100 * count) / Math.max(1, trials)}%` });
  const description = design.description[words.lang];
  return (
    <section class="card" id="progress" aria-label={words.progress}>
      <h1>{design.title[words.lang]}</h1>
      {description && <p class="description">{description}</p>}
      <p class="counts">
        <span class={`badge ${state}`}>{words.states[state]}</span>
        <b id="done">{words.done(done, trials)}</b>
        {failed > 0 && <b class="alert">{words.failed(failed)}</b>}
        {running && secondsLeft !== undefined && <span>{words.timeLeft(formatDuration(secondsLeft))}</span>}
      </p>
      <div
        class="meter"
        role="progressbar"
        aria-label={words.progress}
        aria-valuemax={trials}
        aria-valuenow={done + failed}
      >
        <div class="done" style={widthOf(done)} />
        <div class="failed" style={widthOf(failed)} />
      </div>
      {failures.length > 0 && (
        <div class="failures">
          <h3>{words.failures}</h3>
          {failures.map((failure) => (
            <p key={failure.cause}>
              <b>{words.trialCount(failure.trials)}</b> <code>{failure.cause}</code>
            </p>
          ))}
        </div>
      )}
      {!running && command && (
        <p class="hint">
          {finished ? words.toRetry : words.toContinue} <code>{command}</code>
        </p>
      )}
    </section>
  );
}

export function AnswerCard({ sweep: { progress, rows, answerVersion }, words }: OverviewProps) {
  const address = rows.length > 0 ? addressOf('answer', { lang: words.lang, version: answerVersion }) : undefined;
  const { reply, error, retry } = useRequest<AnswerSoFar>(address);
  const lag = reply && reply.trials < rows.length && <span class="hint">{words.answerLags(reply.trials)}</span>;
  return (
    <Card id="answer-card" title={progress.finished ? words.answer : words.answerSoFar} aside={lag}>
      {rows.length === 0 && <p class="empty">{words.noTrials}</p>}
      {error && <Problem error={error} retry={retry} words={words} />}
      {address && !reply && !error && <p class="waiting">{words.analysing}</p>}
      {address && reply && <ServerMarkup class="report" html={reply.html} />}
    </Card>
  );
}
