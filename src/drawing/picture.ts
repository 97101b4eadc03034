import type { Paper } from './print/paper.js';

/** A chart or a map, drawn when it is asked for. */
export interface Picture {
  /** Of its file, without the instance or the ending. */
  name: string;
  /** How to read it, and what it pools or leaves out. */
  caption: string;
  paper: Paper;
  forScreen(): Promise<string> | string;
  /** Without a heading where a caption of the user's own will say what it is. */
  forPrint(headed: boolean): Promise<string> | string;
}
