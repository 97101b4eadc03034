import { join } from 'node:path';
import { resetClipPathIds } from '../drawing/charts/render.js';
import type { Picture } from '../drawing/picture.js';
import type { FigureFormat } from '../drawing/print/paper.js';
import { readIfAble } from '../files/disk.js';
import { OutputFolder } from '../files/output.js';
import { fileNamePart } from '../files/paths.js';
import { warning } from '../model/warning.js';
import { PrintLosses } from './print-losses.js';
import { TABLE_FORMATS } from './tables/formats.js';
import { latexFigure } from './tables/latex.js';
import { replacedIn } from './tables/latex-text.js';
import type { ReportTable } from './tables/table.js';
import type { Words } from './words/words.js';

/** The first release listed a report's files here, with no hashes. */
const RELEASED_INDEX = '.report-files';
const OWN_FILE = /^(tables|charts)\/[\w-]+\.\w+$/;
const PICTURE_BYTES_IN_PAGE = 6_000_000;
const LONGEST_SUBJECT = 80;

/** A picture as a page shows it. */
export interface SavedPicture {
  /** The name of its files in charts/. */
  name: string;
  endings: string[];
  caption: string;
  /** Absent where the page has no room for it. */
  svg?: string;
}

function releasedFiles(folder: string): string[] {
  const listed = readIfAble(join(folder, RELEASED_INDEX))
    .split(/\r?\n/)
    .filter((name) => OWN_FILE.test(name));
  return /<title>Report on .* · Deslinde<\/title>/.test(readIfAble(join(folder, 'report.html')))
    ? ['report.html', ...listed]
    : listed;
}

/** Gathers a page's tables/ and charts/. Nothing touches the disk before `write`, so an error replaces no file. */
export class PageOutput {
  private readonly files = new Map<string, string | Buffer>();
  /** In lower case, since Windows and macOS take names that differ only by case for one. */
  private readonly taken = new Set<string>();
  private readonly losses = new PrintLosses();
  private roomInPage = PICTURE_BYTES_IN_PAGE;

  private readonly folder: OutputFolder;

  /** The page is KIND.html. `inputs` are the paths of what the command reads. */
  constructor(
    path: string,
    private readonly kind: 'report' | 'compare',
    private readonly words: Words,
    private readonly formats: FigureFormat[],
    inputs: string[] = [],
  ) {
    const ofReport = kind === 'report' && { released: () => releasedFiles(path), otherwise: 'delete it' };
    this.folder = new OutputFolder(path, { kind, names: [`${kind}.html`], inputs, durable: false, ...ofReport });
    resetClipPathIds();
  }

  isTaken(folder: 'tables' | 'charts', name: string): boolean {
    return this.taken.has(`${folder}/${name.toLowerCase()}`);
  }

  /** Returns the table under the name that its files have. */
  async addTable(given: ReportTable, instance?: string): Promise<ReportTable> {
    const table = { ...given, name: this.reserveName('tables', given.name, instance) };
    for (const [ending, { write }] of Object.entries(TABLE_FORMATS))
      this.files.set(`tables/${table.name}.${ending}`, await write(table, this.words));
    return table;
  }

  /** A `caption` from the user replaces the picture's own, and also its heading in print. */
  async addPicture(picture: Picture, instance?: string, caption?: string): Promise<SavedPicture> {
    const name = this.reserveName('charts', picture.name, instance);
    const svg = await picture.forScreen();
    const files: [string, string | Buffer][] = [['svg', svg]];
    if (this.formats.length > 0) {
      const { CONVERTERS, missingFromFont } = await import('../drawing/print/convert.js');
      const drawn = await picture.forPrint(caption === undefined);
      for (const format of this.formats) {
        const content = await CONVERTERS[format](drawn, picture.paper);
        if (content) files.push([format, content]);
        else this.losses.lacksPng = true;
      }
      this.losses.add('font', `charts/${name}`, missingFromFont(drawn));
      files.push(['tex', latexFigure(name, caption ?? picture.caption, picture.paper)]);
    }
    for (const [ending, content] of files) this.files.set(`charts/${name}.${ending}`, content);
    const saved = { name, endings: files.map(([ending]) => ending), caption: caption ?? picture.caption };
    const size = Buffer.byteLength(svg);
    if (size > this.roomInPage) return saved;
    this.roomInPage -= size;
    return { ...saved, svg };
  }

  /** Writes all the files, removes any others that the last page of this kind had, and returns the page's path. */
  write(page: string, onNotice?: (message: string) => void): string {
    const name = `${this.kind}.html`;
    for (const [file, content] of this.files.set(name, page)) this.folder.add(file, content);
    const { files, notices } = this.folder.commit(() => true);
    for (const notice of notices) onNotice?.(warning(notice));
    for (const [file, content] of this.files)
      if (file.endsWith('.tex')) this.losses.add('latex', file, replacedIn(String(content)));
    for (const loss of this.losses.warnings(this.words.lang)) onNotice?.(`${this.words.cautions.warning}: ${loss}`);
    return files.get(name) as string;
  }

  /** A safe file name, without its ending, that has not been given out before. */
  private reserveName(folder: 'tables' | 'charts', subject: string, instance?: string): string {
    const plain = subject.normalize('NFD').replace(/[^\w-]/g, '');
    const stem = `${instance === undefined ? '' : `${fileNamePart(instance)}-`}${plain.slice(0, LONGEST_SUBJECT)}`;
    let name = stem;
    for (let copy = 2; this.isTaken(folder, name); copy++) name = `${stem}-${copy}`;
    this.taken.add(`${folder}/${name.toLowerCase()}`);
    return name;
  }
}
