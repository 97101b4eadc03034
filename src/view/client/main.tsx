// The live page. It shows, from the top: the sweep's progress, its answer so far, all its trials, and the chosen trial.
// The server sends each trial once, and the page filters and sorts them itself. scripts/build.js bundles this folder.
import { render } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type PageChoices, readAddress, writeAddress } from './address.js';
import { ChosenTrial } from './chosen-trial.js';
import { AnswerCard, ProgressCard } from './overview.js';
import { Card, goTo, Problem } from './parts.js';
import { useSweep } from './requests.js';
import { TrialsCard } from './trials.js';
import { pageWords } from './words.js';

/** Browsers refuse to rewrite the address as often as a drag would ask. */
const ADDRESS_DELAY_MS = 120;
const STARTING_LANG = document.documentElement.lang === 'es' ? 'es' : 'en';

function useChoices(): [PageChoices, (change: Partial<PageChoices>) => void] {
  const [choices, setChoices] = useState(() => readAddress(location.hash));
  const writtenAt = useRef(Number.NEGATIVE_INFINITY);
  useEffect(() => {
    addEventListener('hashchange', () => setChoices(readAddress(location.hash)));
  }, []);
  useLayoutEffect(() => {
    const write = (): void => {
      history.replaceState(null, '', writeAddress(choices));
      writtenAt.current = performance.now();
    };
    const wait = writtenAt.current + ADDRESS_DELAY_MS - performance.now();
    if (wait <= 0) return write();
    const timer = setTimeout(write, wait);
    return () => clearTimeout(timer);
  }, [choices]);
  return [choices, (change) => setChoices((before) => ({ ...before, ...change }))];
}

function Page() {
  const [choices, choose] = useChoices();
  const lang = choices.lang ?? STARTING_LANG;
  const words = useMemo(() => pageWords(lang), [lang]);
  const latestLang = useRef(lang);
  latestLang.current = lang;
  const { sweep, error } = useSweep(latestLang);
  const title = sweep?.design.title[lang];
  useEffect(() => {
    document.documentElement.lang = lang;
    if (title) document.title = `${title} · Deslinde`;
  }, [lang, title]);

  const sections = { 'answer-card': words.answer, trials: words.trials, chosen: words.chosen };
  const otherLang = lang === 'en' ? 'es' : 'en';
  return (
    <>
      <header class="bar">
        <b>Deslinde</b>
        <span class="folder">{sweep?.design.folder}</span>
        {Object.entries(sections).map(([id, name]) => (
          <button type="button" key={id} onClick={() => goTo(id)}>
            {name}
          </button>
        ))}
        <button type="button" class="language" lang={otherLang} onClick={() => choose({ lang: otherLang })}>
          {words.otherLanguage}
        </button>
      </header>
      <main class="page">
        {error && <Problem error={error} words={words} />}
        {!sweep && !error && <p class="waiting">{words.loading}</p>}
        {sweep && (
          <>
            <ProgressCard sweep={sweep} words={words} />
            <AnswerCard sweep={sweep} words={words} />
            <TrialsCard sweep={sweep} choices={choices} choose={choose} words={words} />
            <Card id="chosen" title={words.chosen}>
              {choices.trial ? (
                <ChosenTrial
                  key={choices.trial}
                  trial={choices.trial}
                  beside={choices.beside}
                  choose={choose}
                  words={words}
                />
              ) : (
                <p class="empty">{words.chooseOne}</p>
              )}
            </Card>
          </>
        )}
      </main>
    </>
  );
}

render(<Page />, document.getElementById('page') as HTMLElement);
