// A result must look right in a web page and in a printed paper, in English and in Spanish. This folder draws results
// as SVG, in one palette: charts/ with Vega-Lite, and map/ by its own code. print/ converts the SVG to PDF and PNG, and
// words/ holds all the text. The layers above see charts and maps alike, as a `Picture`.

import type { Paper } from './print/paper.js';

/** A chart or a map. Nothing is drawn until one of its methods is called. */
export interface Picture {
  /** The picture's file name, without the instance or the extension. */
  name: string;
  /** The caption says how to read the picture, and what it pools or leaves out. */
  caption: string;
  paper: Paper;
  forScreen(): Promise<string> | string;
  /** `withHeading` is false when the user's own caption will say what the picture is. */
  forPrint(withHeading: boolean): Promise<string> | string;
}
