// The chosen trial: its settings, its convergence, and its plan, alone or beside another.
import { useState } from 'preact/hooks';
import { type PlansView, REFERENCE_PREFIX, type TrialDetails } from '../protocol.js';
import type { PageChoices } from './address.js';
import { Problem, ServerMarkup } from './parts.js';
import { Plans } from './plans.js';
import { addressOf, useRequest } from './requests.js';
import { formatDuration, type PageWords } from './words.js';

interface ChosenProps {
  trial: string;
  beside?: string;
  choose(change: Partial<PageChoices>): void;
  words: PageWords;
}

function PlanSection({ trial, beside, choose, details, words }: ChosenProps & { details: TrialDetails }) {
  const { reply, error, isWaiting, retry } = useRequest<PlansView>(
    addressOf('plans', { trial, beside, lang: words.lang }),
  );
  const [shadesMoved, setShadesMoved] = useState(true);
  const others = new Map([['', words.nothing]]);
  for (const label of details.references) others.set(REFERENCE_PREFIX + label, words.names.reference(label));
  if (details.bestTrial && details.bestTrial !== trial) others.set(details.bestTrial, words.bestTrial);
  if (beside && !others.has(beside)) others.set(beside, `${words.trial} ${beside}`);
  const moved = reply?.moved && words.maps.moved(reply.moved.sections, reply.moved.people);
  const isReplaying = !details.isPlanKept && !reply;
  return (
    <>
      <div class="toolbar">
        <label title={words.otherTrial}>
          {words.beside}
          <select
            id="beside"
            value={beside ?? ''}
            onChange={({ currentTarget }) => choose({ beside: currentTarget.value || undefined })}
          >
            {[...others].map(([value, name]) => (
              <option key={value} value={value}>
                {name}
              </option>
            ))}
          </select>
        </label>
        {!moved && <span class="hint">{words.otherTrial}</span>}
        {moved && !reply.frame && <span>{words.moved(moved)}</span>}
        {moved && reply.frame && (
          <label>
            <input type="checkbox" checked={shadesMoved} onChange={() => setShadesMoved(!shadesMoved)} />
            {words.shadeMoved(moved)}
          </label>
        )}
        {reply && (
          <a class="button primary" href={addressOf('plan.csv', { trial })} download>
            {words.download}
          </a>
        )}
      </div>
      {error && <Problem error={error} retry={retry} words={words} />}
      {isWaiting && (
        <output class="waiting">
          {isReplaying ? words.replaying(formatDuration(details.seconds)) : words.drawing}
        </output>
      )}
      {reply && <Plans view={reply} shadesMoved={shadesMoved} words={words} />}
    </>
  );
}

export function ChosenTrial(props: ChosenProps) {
  const { trial, words } = props;
  const { reply: details, error, retry } = useRequest<TrialDetails>(addressOf('trial', { trial, lang: words.lang }));
  if (error) return <Problem error={error} retry={retry} words={words} />;
  if (!details) return <p class="waiting tall">{words.loading}</p>;
  const { instance, configuration, replicate, parameters, seed, convergence } = details;
  const settings = [...parameters, [words.seed, seed], [words.trial, trial]];
  return (
    <div class={details.error === undefined ? 'tall' : ''}>
      <p class="subject">
        {instance} · {configuration} · {words.replicate(replicate)}
      </p>
      {details.error === undefined ? (
        <PlanSection {...props} details={details} />
      ) : (
        <div class="problem">
          {words.itFailed}
          <pre>{details.error}</pre>
        </div>
      )}
      <div class="halves">
        {convergence && (
          <figure>
            <ServerMarkup class="chart" html={convergence.svg} />
            <figcaption class="hint">{convergence.caption}</figcaption>
          </figure>
        )}
        {!convergence && details.error === undefined && <p class="empty">{words.noTrace}</p>}
        <div>
          <h3>{words.settings}</h3>
          <dl class="settings">
            {settings.map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </div>
      </div>
    </div>
  );
}
