// All that the server answers. protocol.ts has the shapes of the replies.
import { readFileSync } from 'node:fs';
import { ALERT, BLUE, INK, MUTED, ORANGE } from '../drawing/palette.js';
import { type Lang, parseLang } from '../drawing/words/lang.js';
import { drawingWords } from '../drawing/words/words.js';
import type { FinishedTrial } from '../experiment/best-trial.js';
import type { InstanceCopy } from '../experiment/folder/instance-copy.js';
import { objectiveOf } from '../experiment/search-sets.js';
import { fileNamePart } from '../files/paths.js';
import { planCsv } from '../instance/csv.js';
import { SCRIPT } from '../report/page/script.js';
import { STYLE } from '../report/page/style.js';
import type { LiveAnswer } from './live-answer.js';
import type { PlanSource } from './plan-source.js';
import { plansView, type ShownPlan } from './plans-view.js';
import { REFERENCE_PREFIX } from './protocol.js';
import { type HttpReply, RequestError, type Route } from './server.js';
import type { WatchedFolder } from './watched-folder.js';

const json = (value: unknown): HttpReply => ({ type: 'application/json', body: JSON.stringify(value) });

const langOf = (query: URLSearchParams): Lang => parseLang(query.get('lang') ?? undefined);

/** The page, its scripts and its style. None of them holds anything of the folder's. */
export function pageRoutes(lang: Lang): [string, Route][] {
  const [script, ownStyle] = ['main.js', 'style.css'].map((name) =>
    readFileSync(new URL(`./client/${name}`, import.meta.url), 'utf8'),
  );
  const page = `<!doctype html>
<html lang="${lang}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Deslinde</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css">
<script type="module" src="main.js"></script>
<script type="module" src="report.js"></script>
<body><div id="page"></div></body>
</html>
`;
  const style = [
    `:root { --ink: ${INK}; --muted: ${MUTED}; --blue: ${BLUE}; --orange: ${ORANGE}; --alert: ${ALERT}; }`,
    // The report's style is nested, so that it applies to the answer alone.
    `.report { ${STYLE.text.replaceAll(':root', '&')} }`,
    ownStyle,
  ].join('\n');
  return [
    ['', () => ({ type: 'text/html', body: page })],
    ['main.js', () => ({ type: 'text/javascript', body: script })],
    ['report.js', () => ({ type: 'text/javascript', body: SCRIPT.text })],
    ['style.css', () => ({ type: 'text/css', body: style })],
  ];
}

export function folderRoutes(folder: WatchedFolder, answer: LiveAnswer, plans: PlanSource): [string, Route][] {
  function finishedTrial(key: string | null): FinishedTrial {
    const trial = folder.trial(key ?? '');
    if (trial.status === 'failed')
      throw new RequestError(
        404,
        `Trial ${trial.key} failed, so it has no plan.`,
        `La corrida ${trial.key} falló, así que no tiene escenario.`,
      );
    return trial;
  }

  /** `name` is a trial's key, or names one of the instance's references. */
  async function shownPlan({ rules, references }: InstanceCopy, name: string, signal: AbortSignal): Promise<ShownPlan> {
    const reference = references?.find(({ label }) => REFERENCE_PREFIX + label === name);
    if (reference) return { ...reference, name: reference.label, origin: 'reference', objective: rules.objective };
    const trial = finishedTrial(name);
    if (trial.instance !== rules.name)
      throw new RequestError(
        400,
        'Only plans of the same instance can be compared.',
        'Solo se pueden comparar escenarios de la misma instancia.',
      );
    const labels = Array.from({ length: rules.districts }, (_, district) => String(district + 1));
    return { ...(await plans.planOf(trial, signal)), name, labels, objective: objectiveOf(rules, trial) };
  }

  const routes: Record<string, Route> = {
    updates(query) {
      const update = folder.updateSince(query.get('edition'), Number(query.get('received')));
      void answer.renew(langOf(query));
      return json({ ...update, answerVersion: answer.count });
    },
    answer: async (query) => json(await answer.in(langOf(query))),
    async trial(query) {
      const trial = folder.trial(query.get('trial') ?? '');
      // Vega takes a second to load, which the first sight of the page should not wait for.
      const { trialDetails } = await import('./trial-details.js');
      return json(await trialDetails(folder.followed.results, trial, drawingWords(langOf(query))));
    },
    async plans(query, signal) {
      const { key, instance } = finishedTrial(query.get('trial'));
      const copy = folder.followed.results.readInstance(instance);
      const names = [key, ...query.getAll('beside').slice(0, 1)];
      return json(plansView(copy, await Promise.all(names.map((name) => shownPlan(copy, name, signal)))));
    },
    async 'plan.csv'(query, signal) {
      const trial = finishedTrial(query.get('trial'));
      const { plan } = await plans.planOf(trial, signal);
      const { ids } = folder.followed.results.readInstance(trial.instance).rules.territory;
      return {
        type: 'text/csv',
        body: planCsv(ids, plan),
        fileName: `${fileNamePart(trial.instance)}-${fileNamePart(trial.key)}.csv`,
      };
    },
  };
  return Object.entries(routes);
}
