// Tab stops once in a chart, and the arrow keys move among its marks.

/** @param {KeyboardEvent} event */
export function moveAmongMarks(event) {
  const mark = event.target;
  const isModified = event.altKey || event.ctrlKey || event.metaKey;
  if (isModified || !(mark instanceof SVGElement) || !mark.matches('.mark')) return;
  const marks = /** @type {SVGElement[]} */ ([...(mark.ownerSVGElement?.querySelectorAll('.mark[tabindex]') ?? [])]);
  const at = marks.indexOf(mark);

  /** @type {Record<string, number | undefined>} */
  const places = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1, Home: 0, End: -1 };
  const place = places[event.key];
  const next = place === undefined ? undefined : marks.at(place % marks.length);
  if (!next) return;
  event.preventDefault();
  mark.tabIndex = -1;
  next.tabIndex = 0;
  next.focus();
}
