import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startRendering } from '../drawing/charts/render.js';
import type { Picture } from '../drawing/picture.js';
import type { FigureFormat } from '../drawing/print/paper.js';
import { fileNamePart, ifPresent, replaceFile } from '../files/write.js';
import { TABLE_FORMATS } from './tables/formats.js';
import { latexFigure } from './tables/latex.js';
import type { Table } from './tables/table.js';
import type { Words } from './words/words.js';

const OWN_FILE = /^(tables|charts)\/[\w-]+\.\w+$/;
const PICTURE_BYTES_IN_PAGE = 6_000_000;
const LONGEST_SUBJECT = 80;

/** A picture as a page shows it. */
export interface Saved {
  /** Of its files in charts/. */
  name: string;
  endings: string[];
  caption: string;
  /** Absent where the page has no room for it. */
  svg?: string;
}

/** Gathers a page's tables/ and charts/. Nothing touches the disk before `write`, so a slip replaces no file. */
export class Output {
  private readonly files = new Map<string, string | Buffer>();
  /** In lower case, since Windows and macOS take names that differ only by case for one. */
  private readonly taken = new Set<string>();
  private roomInPage = PICTURE_BYTES_IN_PAGE;

  constructor(
    private readonly words: Words,
    private readonly formats: FigureFormat[] = [],
  ) {
    startRendering();
  }

  isTaken(folder: 'tables' | 'charts', name: string): boolean {
    return this.taken.has(`${folder}/${name.toLowerCase()}`);
  }

  /** Returns the table under the name that its files have. */
  async addTable(given: Table, instance?: string): Promise<Table> {
    const table = { ...given, name: this.take('tables', given.name, instance) };
    for (const [ending, { write }] of Object.entries(TABLE_FORMATS))
      this.files.set(`tables/${table.name}.${ending}`, await write(table, this.words));
    return table;
  }

  /** A caption of the user's own stands for the picture's, and for its heading in print. */
  async addPicture(picture: Picture, instance?: string, caption?: string): Promise<Saved> {
    const name = this.take('charts', picture.name, instance);
    const svg = await picture.forScreen();
    const files: [string, string | Buffer][] = [['svg', svg]];
    if (this.formats.length > 0) {
      const { PRESSES } = await import('../drawing/print/press.js');
      const drawn = await picture.forPrint(caption === undefined);
      for (const format of this.formats) files.push([format, await PRESSES[format](drawn, picture.paper)]);
      files.push(['tex', latexFigure(name, caption ?? picture.caption, picture.paper)]);
    }
    for (const [ending, content] of files) this.files.set(`charts/${name}.${ending}`, content);
    const saved = { name, endings: files.map(([ending]) => ending), caption: caption ?? picture.caption };
    const size = Buffer.byteLength(svg);
    if (size > this.roomInPage) return saved;
    this.roomInPage -= size;
    return { ...saved, svg };
  }

  /**
   * Writes all into `folder`, the page as KIND.html, and returns its path. `.KIND-files` lists the rest, so that the next
   * page of this kind removes those that it does not write, and no others.
   */
  write(folder: string, kind: 'report' | 'compare', page: string): string {
    const [path, index] = [join(folder, `${kind}.html`), join(folder, `.${kind}-files`)];
    const stale = (ifPresent(() => readFileSync(index, 'utf8'))?.split(/\r?\n/) ?? []).filter(
      (file) => OWN_FILE.test(file) && !this.files.has(file),
    );
    const lowered = new Set([...this.files.keys()].map((file) => file.toLowerCase()));
    const remove = (isNamesake: boolean): void => {
      for (const file of stale)
        if (lowered.has(file.toLowerCase()) === isNamesake) rmSync(join(folder, file), { force: true });
    };
    for (const name of ['tables', 'charts']) mkdirSync(join(folder, name), { recursive: true });
    // Where case does not count, removing these afterwards would remove the new files.
    remove(true);
    for (const [file, content] of this.files) writeFileSync(join(folder, file), content);
    replaceFile(path, join(folder, `.${kind}-${process.pid}.draft`), [page], false);
    remove(false);
    writeFileSync(index, [...this.files.keys()].join('\n'));
    return path;
  }

  /** A safe file name, without its ending, that has not been given out before. */
  private take(folder: 'tables' | 'charts', subject: string, instance?: string): string {
    const plain = subject.normalize('NFD').replace(/[^\w-]/g, '');
    const stem = `${instance === undefined ? '' : `${fileNamePart(instance)}-`}${plain.slice(0, LONGEST_SUBJECT)}`;
    let name = stem;
    for (let copy = 2; this.isTaken(folder, name); copy++) name = `${stem}-${copy}`;
    this.taken.add(`${folder}/${name.toLowerCase()}`);
    return name;
  }
}
