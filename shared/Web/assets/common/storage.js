/** A browser that is set to keep no site data throws instead. @type {<T>(use: () => T) => T | null} */
export function ifStorageWorks(use) {
  try {
    return use();
  } catch {
    return null;
  }
}
