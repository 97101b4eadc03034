function posixWord(word: string): string {
  return /^[\p{L}\d_./:@%+,-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * Double quotes work in both cmd and PowerShell. A word that PowerShell would expand within them gets single quotes.
 */
function windowsWord(word: string): string {
  if (/^[\p{L}\d_./\\:+-]+$/u.test(word)) return word;
  return /[$`"“”„]/.test(word) ? `'${word.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${word.replace(/\\+$/, '$&$&')}"`;
}

/** Writes a path so that a command cannot mistake it for a flag. */
export const pathArgument = (path: unknown): string => String(path).replace(/^-/, './-');

/** A command that can be pasted into this system's shell, whatever its words hold. */
export function shellCommand(...words: string[]): string {
  return words.map(process.platform === 'win32' ? windowsWord : posixWord).join(' ');
}
