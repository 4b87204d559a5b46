// What is wrong with the open report, as a list of sentences.
(() => {
  const faults = [];
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect();
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
      && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;

  if (window.ran) faults.push('a script ran');
  all('script, img, iframe, a, [onerror]').forEach(e => faults.push('foreign element ' + e.tagName));
  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push('wider than the window');
  if (!all('figure').length) faults.push('nothing drawn');

  for (const figure of all('figure')) {
    const title = figure.querySelector('figcaption b').textContent;
    const marks = all('.canvas :is(rect, circle, path):not(.blank)', figure).map(box);
    const room = all('.canvas', figure).map(box).every(canvas => canvas.width > 60 && canvas.height > 10);
    // A flat curve has no height.
    if (!title || !room || !marks.some(mark => mark.width > 1 && (mark.height > 1 || mark.width > 60))) {
      faults.push('nothing drawn in ' + title);
    }
    const texts = all('text, .name, .figure, .axis, figcaption', figure).map(box);
    if (texts.some((a, i) => texts.slice(0, i).some(b => meet(a, b)))) faults.push('overlap in ' + title);
    // A wide grid may scroll sideways; nothing else may leave its figure.
    const frame = box(figure.querySelector('.cells') ?? figure);
    if (all('text', figure).map(box).some(text => text.left < frame.left - 8 || text.right > frame.right + 8)) {
      faults.push('text cut off in ' + title);
    }
  }
  return faults;
})()
