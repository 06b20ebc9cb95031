import { createHash } from 'node:crypto';

/** Choices that depend on the seed alone. */
export function seededRandom(seed) {
  let drawn = 0;
  const fraction = () => createHash('sha256').update(`${seed} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const pick = (list) => list[Math.floor(fraction() * list.length)];
  return { pick, some: (list) => (list.length > 0 ? [pick(list)] : []), chance: (share) => fraction() < share };
}
