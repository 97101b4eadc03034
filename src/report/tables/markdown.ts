import { printable } from '../../drawing/format.js';
import { labelOf, markOf, numericColumns, type ReportCell, type ReportTable, textOf } from './table.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

function escapeMarkdown(text: string): string {
  return (
    printable(text)
      .replace(/[&>]|<(?! )/g, (character) => ENTITIES[character])
      // An underscore between letters is no emphasis.
      .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
  );
}

function cellText(cell: ReportCell): string {
  const text = escapeMarkdown(textOf(cell));
  const mark = markOf(cell);
  return mark === 'best' ? `**${text}**` : mark === 'tied' ? `<ins>${text}</ins>` : text;
}

export function markdownOf(table: ReportTable): string {
  const lines = [
    table.columns.map((column) => escapeMarkdown(labelOf(column))),
    numericColumns(table).map((numeric) => (numeric ? '---:' : '---')),
    ...table.rows.map((row) => row.map(cellText)),
  ].map((cells) => `| ${cells.join(' | ')} |`);
  return `**${escapeMarkdown(table.title)}**\n\n${lines.join('\n')}\n\n${escapeMarkdown(table.note)}\n`;
}
