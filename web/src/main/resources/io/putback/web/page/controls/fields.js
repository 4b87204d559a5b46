// Form controls. Each has an id, by which a refusal finds its way back to it.

import { h } from '../core/dom.js';
import { store } from '../core/store.js';

function validity(id) {
  const refused = store.problem?.id === id;
  return { id, 'aria-invalid': refused || null, 'aria-describedby': refused ? `${id}-problem` : null };
}

/** The refusal that one of these controls caused, if any. */
export function problem(...ids) {
  const { id, message } = store.problem ?? {};
  return ids.includes(id) && h('p.problem', { id: `${id}-problem`, role: 'alert' }, message);
}

/** Options are pairs of a value and its words. A value that none has is added as it is. */
export function select(id, options, value, onChange, attributes = {}) {
  const all = options.some(([own]) => `${own}` === `${value}`) ? options : [...options, [value, value]];
  return h('select', { ...validity(id), ...attributes, onchange: event => onChange(event.target.value) },
    all.map(([own, words]) => h('option', { value: own, selected: `${own}` === `${value}` }, words)));
}

export function input(id, value, onChange, attributes = {}) {
  return h('input', {
    type: 'text', autocomplete: 'off', spellcheck: 'false', ...validity(id), value: value ?? '',
    onchange: event => onChange(event.target.value.trim()), ...attributes,
  });
}

export function toggle(id, on, onChange, ...words) {
  return h('label.toggle', {},
    h('input', { type: 'checkbox', role: 'switch', ...validity(id), checked: on, onchange: event => onChange(event.target.checked) }),
    h('span', {}, words));
}

/** A control under its title, with its refusal or else a hint. */
export function field(title, control, hint) {
  return h('.field', {}, h('label', { for: control.id }, title), control,
    problem(control.id) || (hint && h('p.hint', {}, hint)));
}

/** A button that cannot be used stays focusable, so that the keyboard does not lose its place. */
export function button(id, words, onClick, { kind = 'plain', disabled = false, ...attributes } = {}) {
  return h(`button.button.${kind}`, {
    id, type: 'button', 'aria-disabled': disabled || null, 'aria-busy': store.waiting === id || null,
    onclick: () => disabled || onClick(), ...attributes,
  }, words);
}

/** The options for choosing among the columns that pass a test, by position. */
export function columnOptions(test = () => true) {
  return store.work.file.columns.flatMap((column, j) => (test(column) ? [[j, column.name]] : []));
}
