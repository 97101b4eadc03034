import { InputError } from '../model/errors.js';
import { type Derived, deriveTypology } from '../typology/derive.js';

/** An error's class does not survive the way between threads, so a refusal travels as its message. */
export default function derive(task: Parameters<typeof deriveTypology>): Derived | { refusal: string } {
  try {
    return deriveTypology(...task);
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
