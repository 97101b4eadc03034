// The entry point of the thread on which `prepareInstance` derives a typology.

import { InputError } from '../model/errors.js';
import { type DerivedTypology, deriveTypology } from '../typology/derive.js';

/** An error loses its class when it passes between threads, so an InputError is returned as its message. */
export default function derive(task: Parameters<typeof deriveTypology>): DerivedTypology | { inputError: string } {
  try {
    return deriveTypology(...task);
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    throw error;
  }
}
