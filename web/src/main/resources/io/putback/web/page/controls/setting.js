// A control for any setting, made from its declaration.

import { h } from '../core/dom.js';
import { store } from '../core/store.js';
import { field, input, problem, select, toggle } from './fields.js';

const CHOICES = {
  delimiter: [['comma', 'Comma'], ['semicolon', 'Semicolon'], ['tab', 'Tab'], ['space', 'Space'], ['|', 'Bar']],
  decimal: [['.', 'Point: 1.5'], [',', 'Comma: 1,5']],
  header: [[true, 'Yes'], [false, 'No']],
};

const HINTS = {
  missing: 'Separate them with semicolons. They replace NA, N/A, NULL and the like.',
  draw: 'Random plausible values keep the spread, but are no best guesses.',
  assess: 'It is found by deleting known cells and putting them back.',
  rounding: 'A fill has no more decimals than its column.',
  discovery: 'When off, only what you give is used.',
  'max-gap': 'Longer runs of missing times are left empty.',
  seed: 'The same seed gives the same fills.',
  outliers: 'Cells beyond this robust score, such as 3.5, teach nothing.',
};

export function list(text) {
  return text.split(';').map(item => item.trim()).filter(Boolean);
}

/** {@code onChange} gets the control's id and the new value, or null for the default. */
export function settingField(key, value, onChange, { prefix = 'set', usual = '' } = {}) {
  const setting = store.forms.settings.find(own => own.key === key);
  const id = `${prefix}-${key}`;
  const set = next => onChange(id, next === '' ? null : next);
  const hint = HINTS[key] ?? (CHOICES[key] ? '' : setting.help);
  if (CHOICES[key]) {
    const options = [['', usual ? `Detected: ${usual}` : 'Detect'], ...CHOICES[key]];
    const parse = text => (setting.type === 'Boolean' && text ? text === 'true' : text);
    return field(setting.title, select(id, options, value ?? '', text => set(parse(text))));
  }
  if (setting.type === 'Boolean') {
    return h('.field', {}, toggle(id, value ?? setting.usuallyOn, set, setting.title),
      problem(id) || h('p.hint', {}, hint));
  }
  if (setting.label === 'COLUMN' && setting.type === 'String') {
    const columns = store.work.file.columns.map(({ name }) => [name, name]);
    return field(setting.title, select(id, [['', 'None'], ...columns], value ?? '', set), hint);
  }
  const parse = { String: text => text, List: list, Map: list }[setting.type] ?? numeric;
  return field(setting.title, input(id, spelled(value), text => set(text && parse(text)), { placeholder: usual }), hint);
}

/** A text that is no number goes as it is, for putback to refuse in its own words. */
export function numeric(text) {
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function spelled(value) {
  if (value === undefined || typeof value !== 'object') return value;
  return (Array.isArray(value) ? value : Object.entries(value).map(pair => pair.join('='))).join('; ');
}
