// Figures for print carry their own font, so that they look the same on every machine.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);

export const [REGULAR, BOLD] = ['400Regular', '700Bold'].map((weight) =>
  readFileSync(resolve(`@expo-google-fonts/arimo/${weight}/Arimo_${weight}.ttf`)),
);
