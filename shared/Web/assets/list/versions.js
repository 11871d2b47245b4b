// A study's versions stand together in a list, where the newest of them would.

/** @typedef {import('../common/api.js').Study} Study */

/**
 * @param {Study[]} studies Newest first.
 * @param {(study: Study, isEarlier: boolean) => HTMLElement} studyItem
 */
export function byVersion(studies, studyItem) {
  const families = [...new Set(studies.map(study => study.first_version))];
  return families.flatMap(first =>
    studies.filter(study => study.first_version === first).map((study, age) => studyItem(study, age > 0)),
  );
}
