/** Bad input or usage. The message names the file, the place, the cause and the way out; no stack trace is shown. */
export class InputError extends Error {
  override name = 'InputError';
}
