import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';
import { hasAddressLimit } from '../../files/machine.js';
import { INCH, type Paper } from './paper.js';
import { rasterise } from './rasterise.js';

const DOTS_PER_INCH = 600;
/** The length in bytes of a PNG's signature and header chunk. */
const PNG_HEAD = 33;

/** Builds the PNG's pHYs chunk, which tells a word processor the picture's printed size. */
function resolutionChunk(): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round((1000 * DOTS_PER_INCH) / INCH), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

/**
 * WebAssembly reserves about 10 GB of addresses, which a cluster's `ulimit -v` refuses. A flag makes it reserve less,
 * but Node takes that flag only when it starts.
 */
function rasteriseInNewProcess(svg: string, width: number): Buffer | undefined {
  const program = fileURLToPath(new URL('./rasterise-process.js', import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, ['--disable-wasm-trap-handler', program, String(width)], {
    input: svg,
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? stdout : undefined;
}

/** Returns undefined if WebAssembly cannot run on this machine. */
export async function pngOf(svg: string, { millimetres }: Paper): Promise<Buffer | undefined> {
  const width = Math.round((DOTS_PER_INCH * millimetres) / INCH);
  const png =
    'WebAssembly' in globalThis && !hasAddressLimit() ? await rasterise(svg, width) : rasteriseInNewProcess(svg, width);
  return png && Buffer.concat([png.subarray(0, PNG_HEAD), resolutionChunk(), png.subarray(PNG_HEAD)]);
}
