// Turns the system's refusals to write into messages that name the place, the cause and the way out.
import { win32 } from 'node:path';
import { InputError } from '../model/errors.js';
import { errorCode } from './disk.js';

const NO_ROOM = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your disk quota is used up'],
  ['EFBIG', 'a file has reached the size that the system allows'],
]);

const REFUSED = new Map([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'it is protected, or open in another program'],
  ['EBUSY', 'it is open in another program'],
  ['EROFS', 'the disk is read-only'],
  ['EISDIR', 'a folder is in the way'],
  ['ENOTDIR', 'a file is in the place of a folder'],
  ['EEXIST', 'a file is in the place of a folder'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ELOOP', 'its links go round in a circle'],
]);

const TRIALS_ARE_SAFE = 'The trials recorded so far are safe.';

/** Explains a lack of room, and returns any other error as it is. `whatIsSafe` is a sentence for the message. */
export function explainNoRoom(error: unknown, folder: string, whatIsSafe = TRIALS_ARE_SAFE): unknown {
  const cause = NO_ROOM.get(errorCode(error) ?? '');
  if (!cause) return error;
  return new InputError(
    `${folder}: cannot write, because ${cause}. ${whatIsSafe} Make room, then run the same command again.`,
  );
}

/** Like `explainNoRoom`, but for the system's other refusals too. */
export function explainWriting(error: unknown, folder: string, whatIsSafe = TRIALS_ARE_SAFE): unknown {
  const cause = REFUSED.get(errorCode(error) ?? '');
  if (!cause) return explainNoRoom(error, folder, whatIsSafe);
  // A failed rename is reported by its destination, since its source is a draft that means nothing to the user.
  const { dest = folder } = error as { dest?: string };
  return new InputError(`${dest}: cannot write, because ${cause}. ${whatIsSafe} Mend that, or write to another place.`);
}

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\.|$)/i;

/** Refuses a path that Windows does not allow. Windows itself would only say that there is no such file. */
export function checkPathName(path: string, platform: string = process.platform): void {
  if (platform !== 'win32') return;
  const names = path.slice(win32.parse(path).root.length);
  const [character] = /[<>:"|?*\p{Cc}]/u.exec(names) ?? [];
  if (character) {
    const shown = /\p{Cc}/u.test(character) ? 'a control character' : character;
    const hint =
      character === '"'
        ? 'A backslash just before a closing quote puts it there: leave that backslash out.'
        : 'Choose another name.';
    throw new InputError(`${path}: Windows does not allow ${shown} in the name of a file or folder. ${hint}`);
  }
  const device = names.split(/[\\/]/).find((name) => WINDOWS_DEVICE.test(name));
  if (device) throw new InputError(`${path}: Windows reserves the name ${device} for a device. Choose another name.`);
}
