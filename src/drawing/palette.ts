// Every colour of the maps, the charts and the page.
export const INK = '#1d2733';
export const MUTED = '#566270';
export const RULE = '#aab2bc';
export const FAINT = '#e8ebef';
export const PAPER = '#fff';
export const ALERT = '#b3261e';

/** For lines and marks: Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const SERIES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
export const [BLUE, VERMILION, GREEN, PURPLE, ORANGE] = SERIES;
/** So that the series can also be told apart in grey. */
export const DASHES = [[], [7, 3], [2, 2], [8, 2, 2, 2], [12, 4], [4, 2, 1, 2, 1, 2]];
export const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-down'];

/** For districts: from Paul Tol's light scheme, made for the same readers and to carry black text. */
export const FILLS = ['#77aadd', '#eedd88', '#ee8866', '#44bb99', '#ffaabb', '#99ddff', '#bbcc33'];
/** For the sections that changed district: dark in grey, yet light enough for a number. */
export const MOVED = '#e0604a';

/** For amounts. */
export const SHADES = { dark: '#08468b', middle: '#6baed6', light: '#b9dcf2', palest: '#f2f8fd' };
