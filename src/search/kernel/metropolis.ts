import { exp } from './platform.js';
import type { RandomStream } from './random-stream.js';

/**
 * Equation 2.2. The bounds 1 − x ≤ e⁻ˣ ≤ 1 / (1 + x + x²/2) settle most draws without the exponential.
 * @inline
 */
export function metropolisAccepts(change: number, temperature: number, random: RandomStream): boolean {
  if (change <= 0) return true;
  const x = change / temperature;
  if (x > 30) return false;
  const draw = random.uniform();
  if (draw * (1 + x + 0.5 * x * x) >= 1) return false;
  return draw < 1 - x || draw < exp(-x);
}
