import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Chart } from '../drawing/charts/chart.js';
import { startRendering } from '../drawing/charts/render.js';
import { fileNamePart, ifPresent } from '../files/write.js';
import type { Picture } from './page/parts.js';
import { TABLE_FORMATS } from './tables/formats.js';
import type { Table } from './tables/table.js';

/** Lists the files that the last report wrote, so that the next can remove those and no others. */
const INDEX = '.report-files';
const OWN_FILE = /^(tables|charts)\/[\w-]+\.\w+$/;
const PICTURE_BYTES_IN_PAGE = 6_000_000;

/** Writes a report's tables/ and charts/. */
export class Output {
  private readonly written = new Set<string>();
  private readonly stems = new Map<string, number>();
  private readonly render = startRendering();
  private roomInPage = PICTURE_BYTES_IN_PAGE;

  constructor(private readonly folder: string) {
    for (const name of ['tables', 'charts']) mkdirSync(join(folder, name), { recursive: true });
  }

  /** A safe file name, without its ending, that this report has not given out before. */
  nameFor(subject: string, instance?: string): string {
    const stem = `${instance === undefined ? '' : `${fileNamePart(instance)}-`}${subject.replace(/[^\w-]/g, '')}`;
    const copy = (this.stems.get(stem) ?? 0) + 1;
    this.stems.set(stem, copy);
    return copy > 1 ? `${stem}-${copy}` : stem;
  }

  async saveTable(table: Table): Promise<void> {
    for (const [ending, { write }] of Object.entries(TABLE_FORMATS))
      this.save(`tables/${table.name}.${ending}`, await write(table));
  }

  async saveChart({ name, caption, spec }: Chart, instance?: string): Promise<Picture> {
    return this.savePicture(name, caption, await this.render(spec), instance);
  }

  savePicture(name: string, caption: string, svg: string, instance?: string): Picture {
    const file = `${this.nameFor(name, instance)}.svg`;
    this.save(`charts/${file}`, svg);
    const size = Buffer.byteLength(svg);
    if (size > this.roomInPage) return { file, caption };
    this.roomInPage -= size;
    return { file, caption, svg };
  }

  removeStale(): void {
    const index = join(this.folder, INDEX);
    for (const path of ifPresent(() => readFileSync(index, 'utf8'))?.split(/\r?\n/) ?? []) {
      if (OWN_FILE.test(path) && !this.written.has(path)) rmSync(join(this.folder, path), { force: true });
    }
    writeFileSync(index, [...this.written].join('\n'));
  }

  private save(path: string, content: string | Buffer): void {
    writeFileSync(join(this.folder, path), content);
    this.written.add(path);
  }
}
