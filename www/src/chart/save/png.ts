// Writes a resolution into a PNG file, which a canvas cannot do. Word processors and LaTeX take the image's size from it.

/** The length of the signature and the header chunk, with which every PNG file begins. */
const HEADER_LENGTH = 33;
const METRES_PER_INCH = 0.0254;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

export function withResolution(png: Blob, dotsPerInch: number): Blob {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const offset of [8, 12]) fields.setUint32(offset, Math.round(dotsPerInch / METRES_PER_INCH));
  // The unit is the metre.
  chunk[16] = 1;
  fields.setInt32(17, crc32(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, HEADER_LENGTH), chunk, png.slice(HEADER_LENGTH)], { type: png.type });
}
