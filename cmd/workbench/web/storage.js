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
