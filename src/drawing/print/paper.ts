/** A figure for print is drawn anew for its width, so that its text of 11 pixels comes out at nearly 8 points. */
export const COLUMN = { millimetres: 85, pixels: 340 };
/** For those that one column cannot hold. */
export const TWO_COLUMNS = { millimetres: 175, pixels: 700 };

export type Paper = typeof COLUMN;

export const FIGURE_FORMATS = ['pdf', 'png'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** It has the widths of Helvetica and Arial, which the pictures name for the screen. */
export const PRINT_FONT = 'Arimo';
