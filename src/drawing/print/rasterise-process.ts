// png.ts runs this program where WebAssembly cannot start in its own process. It reads an SVG from standard input, and
// writes the PNG to standard output. Its argument is the width in pixels.
import { text } from 'node:stream/consumers';
import { rasterise } from './rasterise.js';

// resvg's loader looks at these two, which makes Node start its own WebAssembly for HTTP and take more addresses.
for (const name of ['Request', 'Response']) Reflect.deleteProperty(globalThis, name);

process.stdout.write(await rasterise(await text(process.stdin), Number(process.argv[2])));
