import { INK, MUTED } from '../../drawing/palette.js';
import { Markup } from './html.js';

export const STYLE = new Markup(`
:root { --ink: ${INK}; --muted: ${MUTED}; --line: #dde2e8; --accent: #0b5c99; --wash: #f5f7fa; color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0; font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: var(--ink); background: #fff; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
main { max-width: 1260px; margin: 0 auto; padding: 22px 36px 80px; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 40px 0 12px; padding-bottom: 6px; border-bottom: 2px solid var(--ink); font-size: 20px; }
h3 { margin: 28px 0 8px; font-size: 15px; }
h3:target { background: #fff8e8; }
.description { margin: 4px 0 0; font-size: 16px; }
.scope { margin: 2px 0 0; font-size: 13px; }
.muted, .scope, .note, figcaption { color: var(--muted); }
.note, figcaption { margin: 6px 0; font-size: 12.5px; }

#answer, #ranking { margin-top: 14px; }
.lead { margin: 0; padding: 12px 18px; border-left: 4px solid var(--accent); background: #eef5fb; font-size: 15.5px; line-height: 1.45; }
.lead strong { display: block; margin-bottom: 2px; font-size: 17px; font-weight: 600; }
.cautions { margin: 0; padding: 6px 18px; border-left: 4px solid #e69f00; background: #fff8e8; font-size: 13.5px; list-style: none; }
.evidence { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 8px 28px; margin-top: 10px; }
.evidence figure { margin: 0; max-width: min(100%, 560px); }
.summary { flex: 1 1 0; min-width: min-content; margin-top: 8px; }
.summary .scroll { border-top: 0; }
.summary table { font-size: 13.5px; }
.summary .number + :not(.number) { padding-left: 18px; }
caption { padding: 0 7px 6px; border-bottom: 1px solid var(--ink); font-size: 14px; font-weight: bold; text-align: left; }
.downloads { margin: 2px 0 0; color: var(--muted); font-size: 12px; text-align: right; }

nav { margin-top: 32px; padding: 10px 16px; background: var(--wash); font-size: 13.5px; line-height: 1.9; }
nav a { display: inline-block; max-width: 100%; margin-left: 12px; overflow-wrap: anywhere; }
nav a.minor { margin-left: 6px; color: var(--muted); font-size: 12.5px; }
a.cite { font-size: 12.5px; white-space: nowrap; }
.files { font-size: 12px; font-weight: normal; }
.files a { margin-left: 6px; }
h3 .files { float: right; margin-left: 16px; }
dl { display: grid; grid-template-columns: fit-content(300px) minmax(0, 1fr); gap: 8px 20px; margin: 12px 0; }
dt { min-width: 170px; font-weight: 600; }
dd { grid-column: 2; margin: 0; }

.term { text-decoration: underline dotted #8b95a1; text-underline-offset: 3px; cursor: help; }
#tooltip { position: fixed; z-index: 1; width: max-content; max-width: min(340px, 100vw - 16px); padding: 8px 10px; border-radius: 4px; background: var(--ink); color: #fff; font-size: 13px; line-height: 1.4; pointer-events: none; }

.scroll { clear: both; overflow-x: auto; border-block: 1px solid var(--ink); }
.scroll + .scroll { margin-top: 14px; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 12.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 7px; text-align: left; }
th { border-bottom: 1px solid var(--muted); vertical-align: bottom; }
th button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
th[aria-sort=ascending] button::after { content: "\\a0▲"; }
th[aria-sort=descending] button::after { content: "\\a0▼"; }
td { border-bottom: 1px solid #eef1f4; }
tbody tr:hover { background: var(--wash); }
.number { text-align: right; }
.whole, td small { white-space: nowrap; }
td small { color: var(--muted); font-size: inherit; font-weight: normal; }
.long { min-width: 150px; overflow-wrap: anywhere; }
td.best { background: #dcedf9; font-weight: bold; }
tr:not(:has(.tied, .worse)):has(.best ~ .best) td.best { background: none; }
td.tied { text-decoration: underline; text-underline-offset: 3px; }

.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 20px 28px; margin-top: 24px; }
.charts .wide { grid-column: 1 / -1; }
figure { margin: 16px 0 0; min-width: 0; }
figure > svg { display: block; max-width: 100%; height: auto; }
figcaption { padding-left: 10px; }
details { clear: both; border-bottom: 1px solid var(--line); }
details[open] { padding-bottom: 20px; }
summary { padding: 10px 0; font-size: 17px; font-weight: 600; cursor: pointer; }
summary span { margin-left: 10px; font-size: 13px; font-weight: normal; }
.rows > summary { padding: 0 0 8px; color: var(--accent); font-size: 13.5px; font-weight: normal; }
pre { padding: 12px 16px; background: var(--wash); font-size: 12.5px; white-space: pre-wrap; overflow-wrap: anywhere; }
code { font-size: 0.92em; overflow-wrap: anywhere; }

@media screen and (min-width: 701px) {
  .summary .short { white-space: nowrap; }
  wbr { display: none; }
}
@media screen and (max-width: 700px) {
  main { padding: 14px 12px 40px; }
  h1 { font-size: 22px; }
  .lead { padding: 10px 12px; font-size: 14.5px; }
  .lead strong { font-size: 15.5px; }
  .cautions { padding-inline: 12px; }
  .summary { flex-basis: 100%; min-width: 0; }
  .summary table { font-size: 11px; }
  .summary th, .summary td, .summary .number + :not(.number) { padding-inline: 3px; }
  caption { padding-inline: 3px; }
  h3 .files { float: none; display: block; margin-left: -6px; }
  dl { display: block; }
  dd { margin-bottom: 8px; }
}
@page { margin: 14mm; }
@media print {
  body { font-size: 13px; }
  main { padding: 0; }
  nav, .files, .downloads, .rows > summary, #tooltip { display: none; }
  details::details-content { content-visibility: visible; }
  .lead { font-size: 13px; }
  .lead strong { font-size: 14.5px; }
  .term { text-decoration: none; }
  .scroll { overflow: visible; }
  .summary { flex-basis: 100%; min-width: 0; }
  table, .summary table { zoom: var(--print-zoom); font-size: 10.5px; }
  th, td { padding: 2px 5px; }
  /* Chromium leaves a button blank when it repeats a table's heading on the next page. */
  th button { display: contents; }
  wbr { display: none; }
  .lead, .cautions, td.best { print-color-adjust: exact; }
  h2, h3, summary { break-after: avoid; }
  figure, thead, tr { break-inside: avoid; }
  .charts { grid-template-columns: 1fr 1fr; }
  dl { grid-template-columns: fit-content(220px) minmax(0, 1fr); }
}
`);
