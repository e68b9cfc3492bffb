/** The loose key by which a name matches a header: case, spaces, `_` and `-` are ignored. */
export function headerKey(text: string): string {
  // Each row asks for the keys of its columns, and most are their own.
  if (/^[a-z\d]*$/.test(text)) return text;
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{Pd}\p{Cf}]/gu, '');
}

/** `Mana Cost` gives `manaCost`, `NAME` gives `name`, and a header without letters or digits stays as it is. */
export function camelKey(header: string): string {
  if (header === '__proto__') return header;
  const words = header
    .normalize('NFC')
    .replace(/['’\p{Cf}]/gu, '')
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, '$1 $2')
    // The last capital of a run starts a word (VPBonus), unless only a plural follows (VPs).
    .replace(/(\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '$1 ')
    .toLowerCase()
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  if (!words) return header;
  return words.map((word, place) => (place ? word.replace(/^./u, (first) => first.toUpperCase()) : word)).join('');
}

/** A key for each header. A doubled one is numbered from 2, past the keys that other headers have. */
export function distinctKeys(headers: readonly string[]): string[] {
  const keys = headers.map(camelKey);
  const taken = new Set(keys);
  const counts = new Map<string, number>();
  return keys.map((key) => {
    let count = (counts.get(key) ?? 0) + 1;
    while (count > 1 && taken.has(key + count)) count++;
    counts.set(key, count);
    if (count === 1) return key;
    taken.add(key + count);
    return key + count;
  });
}

/** Assigning to `__proto__` would change the object's prototype and lose the value. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}
