import type { Pixels } from '../compare/compare-pixels.ts';

/** Stretches that are fewer pixels apart are joined, since what lies between packs smaller than a new start does. */
const GAP = 48;

/**
 * What turns one picture into another of its size: stretches of pixels, each as the number to skip before it and its
 * length, in four bytes each, and then its RGBA.
 */
export function makePatch(from: Pixels, to: Pixels): Buffer {
  const viewOf = ({ data }: Pixels) => new DataView(data.buffer, data.byteOffset, data.length);
  const [before, after, pixels] = [viewOf(from), viewOf(to), to.width * to.height];
  const parts: Uint8Array[] = [];
  for (let at = 0, done = 0; at < pixels; at++) {
    if (before.getInt32(at * 4) === after.getInt32(at * 4)) continue;
    const start = at;
    let end = ++at;
    for (; at < Math.min(pixels, end + GAP); at++) if (before.getInt32(at * 4) !== after.getInt32(at * 4)) end = at + 1;
    const head = Buffer.alloc(8);
    head.writeUInt32BE(start - done);
    head.writeUInt32BE(end - start, 4);
    parts.push(head, to.data.subarray(start * 4, end * 4));
    done = end;
    at--;
  }
  return Buffer.concat(parts);
}

/** A patched copy. It throws if the patch does not fit the picture. */
export function applyPatch(picture: Pixels, patch: Buffer): Pixels {
  const data = new Uint8Array(picture.data);
  for (let at = 0, done = 0; at < patch.length; ) {
    const [start, length] = [done + patch.readUInt32BE(at) * 4, patch.readUInt32BE(at + 4) * 4];
    at += 8 + length;
    done = start + length;
    if (at > patch.length || done > data.length) throw new Error('its record does not fit its picture');
    data.set(patch.subarray(at - length, at), start);
  }
  return { ...picture, data };
}
