// The pages as a colleague opens them: on a laptop, on a phone and on paper.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compare } from '../../src/commands/compare.js';
import { writeReport } from '../../src/commands/report.js';
import { tuneExperiment } from '../../src/commands/tune/tune.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { record, squaresWithReferences } from '../support/recorded.js';

const LAPTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 844 };
/** An A4 page within its margins. */
const PAPER = { width: 688, height: 1017 };

describeNeeding('chromium', findProgram('chromium'), 'in Chromium', () => {
  let browser;
  let page;
  let instances;
  beforeAll(async () => {
    instances = [join(scratch(squaresWithReferences(['baja-california-sur-ine'])), 'state-0.json')];
    browser = await chromium.launch({ executablePath: findProgram('chromium') });
    page = await browser.newPage();
  });
  afterAll(() => browser?.close());

  const SHORT = { evaluations: 40 };
  const sweep = async (name, set, most) =>
    record(await loadExperiment(name, { instances, set, replicates: 3 }), { most });
  const FOLDERS = {
    calibration: () => sweep('calibration', SHORT),
    cooling: () => sweep('cooling', { L: [1, 2, 3, 4] }),
    colony: () => sweep('colony', SHORT),
    algorithms: () => sweep('algorithms', SHORT),
    'a single configuration': () => sweep('calibration-jalisco', { ...SHORT, a: 2 }),
    'an unfinished sweep': () => sweep('penalty', SHORT, 50),
    async 'a tuning'() {
      const out = join(scratch(), 'out');
      await tuneExperiment('tuning', {
        out,
        instances,
        set: { ...SHORT, T0: [0.1, 1] },
        replicates: 8,
        budget: 90,
        workers: 1,
      });
      return out;
    },
  };

  async function open(path) {
    await page.emulateMedia({ media: 'screen' });
    await page.setViewportSize(LAPTOP);
    await page.goto(pathToFileURL(path).href);
  }

  /** Names the tables that match `selector` and are cut off, and the page itself if it scrolls sideways. */
  const cutOff = (selector) =>
    page.evaluate((own) => {
      for (const details of document.querySelectorAll('details')) details.open = true;
      const isCut = (element) => element.scrollWidth > element.clientWidth + 1;
      return [document.documentElement, ...document.querySelectorAll(own)]
        .filter(isCut)
        .map((each) => each.textContent.slice(0, 80));
    }, selector);

  async function expectNothingCutOff() {
    expect(await cutOff('.scroll')).toEqual([]);
    // On a phone, only the answer's table must fit. The others scroll by themselves.
    await page.setViewportSize(PHONE);
    expect(await cutOff('#answer .scroll')).toEqual([]);
    await page.setViewportSize(PAPER);
    await page.emulateMedia({ media: 'print' });
    expect(await cutOff('.scroll')).toEqual([]);
  }

  test.each(Object.keys(FOLDERS))(
    'the first screen of %s has the answer and its chart, in both languages',
    async (name) => {
      const folder = await FOLDERS[name]();
      for (const lang of ['en', 'es']) {
        await open((await writeReport(folder, { lang })).page);
        const answer = page.locator('#answer');
        const { y, height } = await answer.boundingBox();
        expect(y + height, lang).toBeLessThanOrEqual(LAPTOP.height);
        expect([await answer.locator('svg').count(), await answer.locator('table').count()]).toEqual([1, 1]);
        const texts = await answer.locator('p, li, caption').allInnerTexts();
        expect(texts.join(' ').split(/\s+/).length).toBeLessThanOrEqual(120);
        await expectNothingCutOff();
      }
    },
  );

  test('compare.html says why a plan ranks first, fits, and explains a term on hover and on focus', async () => {
    const out = scratch();
    await compare(instances[0], ['ine-last', 'ine-first'], { out });
    await open(join(out, 'compare.html'));
    expect(await page.locator('.lead').innerText()).toMatch(
      /ine-first ranks first\.\s+The next, ine-last, is not valid\.$/,
    );
    await page.locator('.term', { hasText: 'fractions' }).first().hover();
    expect(await page.getByRole('tooltip').innerText()).toContain('pieces of divided municipalities');
    await page.locator('.term', { hasText: 'ΣC2' }).first().focus();
    expect(await page.getByRole('tooltip').innerText()).toContain('more compact');
    await expectNothingCutOff();
  });
});
