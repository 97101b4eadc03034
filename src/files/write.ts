export { errorCode, ifPresent, namesIn, readIfAble, syncFolder, withFile } from './disk.js';
export { replaceFile, replaceView } from './drafts.js';
export { retryWhileBusy, unlessBusy } from './locked-files.js';
export { fileNamePart } from './paths.js';
export { explainNoRoom, explainWriting } from './write-errors.js';
