// Makes the manual's pictures from the synthetic state, with the product's own code.
//   node scripts/manual-pictures.js [glossary] [report]
// The picture of the report runs the experiment of `npm start`, and needs chromium on PATH.
import './setup.js';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

async function drawGlossary() {
  const { glossaryPicture } = await import('./support/glossary-picture.js');
  writeFileSync('docs/glossary.svg', glossaryPicture());
}

async function photographReport() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error('The picture of the report needs chromium on PATH.');
  const { chromium } = await import('playwright-core');
  const { runExperiment, writeReport } = await import('../dist/index.js');
  await runExperiment('demo', { out: 'out/demo' });
  const browser = await chromium.launch({ executablePath });
  const tab = await browser.newPage({ viewport: { width: 1100, height: 1000 } });
  for (const [lang, path] of Object.entries({ es: 'docs/report.es.png', en: 'docs/report.png' })) {
    const { page } = await writeReport('out/demo', { lang });
    await tab.goto(pathToFileURL(resolve(page)).href);
    const { y, height } = await tab.locator('#answer').boundingBox();
    await tab.screenshot({ path, clip: { x: 0, y: 0, width: 1100, height: y + height } });
  }
  await browser.close();
}

const PICTURES = { glossary: drawGlossary, report: photographReport };
const asked = process.argv.slice(2);
for (const [name, make] of Object.entries(PICTURES)) if (asked.length === 0 || asked.includes(name)) await make();
