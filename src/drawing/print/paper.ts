/** The millimetres in an inch. */
export const INCH = 25.4;

/** A journal's column. A figure is redrawn at this width, so that its 11-pixel text prints at nearly 8 points. */
export const COLUMN = { millimetres: 85, pixels: 340 };
/** The width of a figure that does not fit in one column. */
export const TWO_COLUMNS = { millimetres: 175, pixels: 700 };

export type Paper = typeof COLUMN;

export const FIGURE_FORMATS = ['pdf', 'png'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** Arimo has the same character widths as Helvetica and Arial, which the pictures use on the screen. */
export const PRINT_FONT = 'Arimo';
