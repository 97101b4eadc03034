// The entry point of the threads that run trials.
import { performTrial } from '../perform.js';
import { taskHandler } from './task.js';

export default taskHandler(performTrial);
