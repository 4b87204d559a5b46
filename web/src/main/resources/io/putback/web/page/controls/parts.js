// Blocks that several screens share.

import { h } from '../core/dom.js';
import { attempt, look, send, store } from '../core/store.js';
import { count } from '../core/words.js';
import { button, problem } from './fields.js';

const FEW_WARNINGS = 2;

export function card(title, ...body) {
  return h('section.card', {}, title && h('h2', {}, title), body);
}

/** A card with controls beside its title. */
export function cardWith(title, controls, ...body) {
  return h('section.card', {}, h('.card-head', {}, h('h2', {}, title), h('.inline', {}, controls)), body);
}

export function empty(title, words, ...actions) {
  return h('section.empty', {}, h('h2', {}, title), h('p', {}, words), actions);
}

/** Headings that start with '>' are of figures, and are set to the right. */
export function table(headings, rows) {
  const style = j => (headings[j].startsWith('>') ? '.number' : '');
  return h('.table', {}, h('table', {},
    h('thead', {}, h('tr', {}, headings.map((words, j) => h(`th${style(j)}`, { scope: 'col' }, words.replace(/^>/, ''))))),
    h('tbody', {}, rows.map(cells => h('tr', {}, cells.map((cell, j) => h(`td${style(j)}`, {}, cell)))))));
}

/** Warnings, in which advice that the page can follow is a button. */
export function warnings(prefix, all) {
  const piece = ({ text, flags }, id) => text
    ?? button(id, flags, () => send(id, 'advice', flags), { kind: 'advice', title: 'Apply this' });
  const items = all.map((parts, i) => {
    const ids = parts.map((part, k) => `${prefix}-advice-${i}-${k}`);
    return h('li', {}, parts.map((part, k) => piece(part, ids[k])), problem(...ids));
  });
  return all.length > 0 && h('details.notice', { open: all.length <= FEW_WARNINGS },
    h('summary', {}, count(all.length, 'warning')), h('ul', {}, items));
}

/** Why the last task of a kind gave no result. */
export function failure(kind) {
  const { failure: last } = store.work;
  return last?.kind === kind && h('p.problem', { role: 'alert' }, last.error);
}

export function command(id, line) {
  const copy = () => attempt(id, async () => {
    await navigator.clipboard.writeText(line);
    look({ copied: line });
  });
  return [
    h('.command', {}, h('pre', { id: `${id}-text` }, line),
      button(id, store.view.copied === line ? 'Copied' : 'Copy', copy)),
    problem(id),
  ];
}

export function fill() {
  location.hash = 'fill';
  return send('fill', 'fill');
}
