// What is wrong with some bytes. Whoever knows the name of the file turns these into errors for the user.

export class Damage extends Error {}

/** The bytes ended in the middle of something. */
export class Truncation extends Damage {}

/** Something that the format allows and pigpipe lacks. */
export class Unsupported extends Error {}

export function requireSound(isSound: unknown, otherwise: string): asserts isSound {
  if (!isSound) throw new Damage(otherwise);
}
