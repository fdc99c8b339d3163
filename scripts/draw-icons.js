// Draws assets/icon-*.png: a skewed density with its upper tail shaded, which is the price of a digital.
// Run it with: node scripts/draw-icons.js
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const { crc32, deflateSync } = require("node:zlib");

/** 16, 32 and 80 are for the ribbon; 32 and 64 for the list of add-ins. */
const SIZES = [16, 32, 64, 80];
const SAMPLES = 8;
const COLOURS = {
  none: [0, 0, 0, 0],
  navy: [24, 72, 125, 255],
  white: [255, 255, 255, 255],
  amber: [255, 180, 60, 255],
};

/** x and y run from 0 to 1, from the top left. */
function colourAt(x, y) {
  const [corner, baseline, peak, strike] = [0.18, 13 / 16, 0.56, 10 / 16];
  const beyond = (position) => Math.max(0, Math.abs(position - 0.5) - (0.5 - corner));
  if (Math.hypot(beyond(x), beyond(y)) > corner) return COLOURS.none;
  const height = 0.04 + 0.6 * Math.exp(-0.5 * ((x - peak) / (x < peak ? 0.18 : 0.12)) ** 2);
  if (Math.abs(x - 0.5) > 7 / 16 || y > baseline || y < baseline - height) return COLOURS.navy;
  return x > strike ? COLOURS.amber : COLOURS.white;
}

function pixel(column, row, size) {
  const offsets = Array.from({ length: SAMPLES }, (_, index) => (index + 0.5) / SAMPLES);
  const samples = offsets.flatMap((down) =>
    offsets.map((across) => colourAt((column + across) / size, (row + down) / size)),
  );
  const opaque = samples.filter((colour) => colour !== COLOURS.none);
  const mean = (colours, channel) =>
    Math.round(colours.reduce((sum, each) => sum + each[channel], 0) / (colours.length || 1));
  return [mean(opaque, 0), mean(opaque, 1), mean(opaque, 2), mean(samples, 3)];
}

function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

function png(size) {
  const indices = [...Array(size).keys()];
  const unfilteredRows = indices.flatMap((row) => [0, ...indices.flatMap((column) => pixel(column, row, size))]);
  const eightBitRgba = Buffer.from([8, 6, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([word(size), word(size), eightBitRgba])),
    chunk("IDAT", deflateSync(Buffer.from(unfilteredRows))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

for (const size of SIZES) writeFileSync(path.join(__dirname, `../assets/icon-${size}.png`), png(size));
