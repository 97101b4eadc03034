// These helpers write SVG with no ids, classes or style sheets, so that any number of maps can share one page.

import { printable, shorten, wrap } from '../format.js';
import { INK, MUTED, PAPER } from '../palette.js';

export const WIDTH = 1040;
export const MARGIN = 24;
export const MAP_WIDTH = 660;
export const PANEL_LEFT = 2 * MARGIN + MAP_WIDTH;
export const TOP = 84;

type Attributes = Record<string, string | number | undefined>;

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** `children` are markup, and are not escaped. Pass users' text through `text` or `tooltip`. */
export function element(name: string, attributes: Attributes, ...children: (string | string[])[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escaped(value)}"`;
  });
  const content = children.flat().join('');
  return content ? `<${name}${pairs.join('')}>${content}</${name}>` : `<${name}${pairs.join('')}/>`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}, maxLength = 110): string {
  return element('text', { x, y, ...attributes }, escaped(shorten(content, maxLength)));
}

export function tooltip(content: string): string {
  return element('title', {}, escaped(content));
}

function root(label: string, width: number, height: number, body: string[]): string {
  const size = { width, height: Math.ceil(height) };
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${size.width} ${size.height}`,
    ...size,
    role: 'img',
    'aria-label': label,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 12,
    'stroke-linejoin': 'round',
    fill: INK,
  };
  return `${element('svg', attributes, element('rect', { ...size, fill: PAPER }), body)}\n`;
}

export function svgDocument(title: string, subtitle: string, height: number, body: string[]): string {
  return root(`${title}. ${subtitle}`, WIDTH, height, [
    text(title, MARGIN, 38, { 'font-size': 20, 'font-weight': 'bold' }, 85),
    text(subtitle, MARGIN, 60, { 'font-size': 13, fill: MUTED }, 150),
    ...body,
  ]);
}

/** An SVG picture that is built from the top down, with text that wraps at its width. */
export class SvgColumn {
  readonly markup: string[] = [];

  constructor(
    readonly width: number,
    /** The font size, in pixels. */
    private readonly size: number,
    readonly left = 3,
    public bottom = 0,
  ) {}

  write(content: string, bold = false): void {
    const size = this.size + Number(bold);
    // The reader's screen font may be wider than the font for print.
    const characters = this.width / size / (this.size > 11 ? 0.66 : bold ? 0.58 : 0.52);
    for (const line of wrap(shorten(content, 200), characters)) {
      this.bottom += 1.3 * size;
      const style = { 'font-size': size, ...(bold ? { 'font-weight': 'bold' } : { fill: MUTED }) };
      this.markup.push(text(line, this.left, this.bottom, style, Math.ceil(characters)));
    }
  }

  add(markup: string[], bottom: number): void {
    this.markup.push(...markup);
    this.bottom = Math.max(this.bottom, bottom);
  }

  finish(label: string): string {
    return root(label, this.width + 2 * this.left, this.bottom + 6, this.markup);
  }
}
