// The browser's local storage, which may be full or forbidden. The address still holds the work.

/** @param {string} key @returns {unknown} */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`millwork ${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} key @param {unknown} value @returns {boolean} whether it was kept */
export function remember(key, value) {
  try {
    localStorage.setItem(`millwork ${key}`, JSON.stringify(value ?? null));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
export function forget(key) {
  try {
    localStorage.removeItem(`millwork ${key}`);
  } catch {
    // Storage that is forbidden holds nothing.
  }
}

/** @param {string} prefix @returns {string[]} the rest of each key that starts with the prefix */
export function keysAfter(prefix) {
  const start = `millwork ${prefix}`;
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
  } catch {
    return [];
  }
}
