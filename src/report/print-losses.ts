// LaTeX and the font for print cannot show every character, and PNG cannot be drawn on every machine. None of this
// stops a report. This file collects what was lost, so that the user is warned once about each kind of loss.
import { codePointOf, printable } from '../drawing/format.js';
import { inWords, lista } from '../drawing/words/grammar.js';
import type { Lang } from '../drawing/words/lang.js';

type Loss = 'latex' | 'font';

const en = {
  latex: (characters: string[], files: string[]) =>
    `pdflatex has no font for ${inWords(characters)}, so a code point in brackets stands for each, in ${inWords(files)}.`,
  font: (characters: string[], files: string[]) =>
    `the font for print lacks ${inWords(characters)}, so an empty box stands for each, in ${inWords(files)}. The SVG files have them.`,
  png: 'some PNG files were not written, because WebAssembly cannot run here. Raise the limit on virtual memory (ulimit -v), or use the PDF or SVG files.',
};

const es: typeof en = {
  latex: (characters, files) =>
    `pdflatex no tiene fuente para ${lista(characters)}; en su lugar va el código entre corchetes, en ${lista(files)}.`,
  font: (characters, files) =>
    `la fuente de impresión no tiene ${lista(characters)}; en su lugar va un recuadro vacío, en ${lista(files)}. Los archivos SVG sí lo muestran.`,
  png: 'faltan archivos PNG, porque WebAssembly no puede correr aquí. Suba el límite de memoria virtual (ulimit -v), o use los archivos PDF o SVG.',
};

export class PrintLosses {
  lacksPng = false;
  private readonly lost = new Map<Loss, { characters: Set<string>; files: string[] }>();

  add(loss: Loss, file: string, characters: string[]): void {
    if (characters.length === 0) return;
    const known = this.lost.get(loss) ?? { characters: new Set(), files: [] };
    for (const character of characters) known.characters.add(`${printable(character)} (${codePointOf(character)})`);
    known.files.push(file);
    this.lost.set(loss, known);
  }

  warnings(lang: Lang): string[] {
    const words = { en, es }[lang];
    const characters = [...this.lost].map(([loss, lost]) => words[loss]([...lost.characters], lost.files));
    return this.lacksPng ? [...characters, words.png] : characters;
  }
}
