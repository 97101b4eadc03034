// This file holds every colour of the maps, the charts and the pages.
export const INK = '#1d2733';
export const MUTED = '#566270';
export const RULE = '#aab2bc';
export const FAINT = '#e8ebef';
export const PAPER = '#fff';
export const ALERT = '#b3261e';

/** Lines and marks use Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const SERIES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
export const [BLUE, VERMILION, GREEN, PURPLE, ORANGE] = SERIES;
/** Dashes and shapes tell the series apart in a greyscale print. */
export const DASHES = [[], [7, 3], [2, 2], [8, 2, 2, 2], [12, 4], [4, 2, 1, 2, 1, 2]];
export const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down'];

/** Districts use Paul Tol's light scheme, which suits colour-blind readers and is light enough for black text. */
export const FILLS = ['#77aadd', '#eedd88', '#ee8866', '#44bb99', '#ffaabb', '#99ddff', '#bbcc33'];
/** Sections that changed district use this colour. It is dark in greyscale, but a label on it can still be read. */
export const MOVED = '#e0604a';

/** These shades show quantities, as in a heat map. */
export const SHADES = { dark: '#08468b', middle: '#6baed6', light: '#b9dcf2', palest: '#f2f8fd' };
