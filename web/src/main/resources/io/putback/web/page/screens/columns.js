// The settings of each column, a row to a column.

import { button, field, input, problem, select } from '../controls/fields.js';
import { methodName, methodOf, methodOptions, parameterFields } from '../controls/method.js';
import { cardWith } from '../controls/parts.js';
import { list } from '../controls/setting.js';
import { h } from '../core/dom.js';
import { change, look, store } from '../core/store.js';
import { TYPES, count, number } from '../core/words.js';

const PAGE = 40;
const LEAVE = '(leave)';
const HEADINGS = ['Column', 'Type', 'Codes for missing', 'Bounds', 'Scale', 'Fill with'];
const DATES = [['date:dmy', 'Dates, day first'], ['date:mdy', 'Dates, month first'], ['date:ymd', 'Dates, year first']];
const SCALES = [['', 'As it is'], ['log', 'Logarithm'], ['boxcox', 'Box-Cox']];

/** A column's value in a setting by column. A column may be called "constructor". */
export function entry(byColumn = {}, name) {
  return Object.hasOwn(byColumn, name) ? byColumn[name] : undefined;
}

export function withEntry(byColumn = {}, name, value) {
  const others = Object.entries(byColumn).filter(([own]) => own !== name);
  return Object.fromEntries(value ? [...others, [name, value]] : others);
}

export function columnsCard() {
  const { search = '', listed = PAGE } = store.view;
  const { columns } = store.work.file;
  const matching = columns.map((column, j) => ({ column, j }))
    .filter(({ column }) => column.name.toLowerCase().includes(search.toLowerCase()));
  return cardWith('Columns',
    columns.length > 12 && input('search', search, () => {}, {
      placeholder: 'Find a column', 'aria-label': 'Find a column', oninput: event => look({ search: event.target.value }),
    }),
    h('table.columns', {},
      h('thead', {}, h('tr', {}, HEADINGS.map(words => h('th', { scope: 'col' }, words)))),
      matching.slice(0, listed).map(({ column, j }) => rows(column, j))),
    matching.length > listed
      && button('more-columns', `Show more of the other ${number(matching.length - listed)}`, () => look({ listed: listed + 5 * PAGE })));
}

function rows(column, j) {
  const { settings } = store.work;
  const spec = entry(settings['method-for'], column.name);
  const ordered = column.type === 'ordinal' && column.labels.length > 0;
  const setSpec = (id, edit) => change(id, now => ({
    'method-for': withEntry(now['method-for'], column.name, edit(entry(now['method-for'], column.name))),
  }));
  const extras = [
    problem(...['type', 'codes', 'low', 'high', 'scale', 'method'].map(part => `${part}-${j}`)),
    ordered && field('Its labels, from lowest to highest',
      input(`order-${j}`, column.labels.join(' < '), text => setType(`order-${j}`, column, `ordinal:${text}`))),
    spec && methodOf(spec)?.parameters.length > 0
      && h('details', {}, h('summary', {}, `Parameters of ${methodName(spec)}`), parameterFields(`method-${j}`, spec, setSpec)),
  ].filter(Boolean);
  return h('tbody', { id: `settings-${j}` },
    h('tr', {},
      h('th', { scope: 'row', title: column.name }, h('b', {}, column.name), h('span.hint', {}, blanks(column))),
      [typeControl, codesControl, boundsControl, scaleControl, methodControl].map(control => h('td', {}, control(column, j)))),
    extras.length > 0 && h('tr', {}, h('td'), h('td', { colspan: 5 }, extras)));
}

function blanks({ holes, skipped }) {
  return [holes > 0 && count(holes, 'hole'), skipped > 0 && `${number(skipped)} skipped`].filter(Boolean).join(', ') || 'complete';
}

function setType(id, { name }, type) {
  return change(id, now => ({ type: withEntry(now.type, name, type) }));
}

function typeControl(column, j) {
  const given = entry(store.work.settings.type, column.name)?.replace(/^ordinal:.*/s, 'ordinal') ?? '';
  const types = Object.entries(TYPES).filter(([type]) => type !== 'ordinal' || column.labels.length > 1);
  const options = [['', given ? 'Detect' : `${TYPES[column.type]} (detected)`], ...types, ...DATES, ['angle', 'Angles in degrees']];
  return select(`type-${j}`, options, given,
    type => setType(`type-${j}`, column, type === 'ordinal' ? `ordinal:${column.labels.join('<')}` : type),
    { 'aria-label': `Type of ${column.name}` });
}

function codesControl({ name }, j) {
  const own = code => code.startsWith(`${name}=`);
  const codes = (store.work.settings['missing-in'] ?? []).filter(own).map(code => code.slice(name.length + 1));
  const set = text => change(`codes-${j}`, now => ({
    'missing-in': [...(now['missing-in'] ?? []).filter(code => !own(code)), ...list(text).map(code => `${name}=${code}`)],
  }));
  return input(`codes-${j}`, codes.join('; '), set, { 'aria-label': `Codes for missing in ${name}, separated by semicolons`, title: 'Such as: 99; -9' });
}

function ends(bounds = ':') {
  // A time of day has colons of its own.
  return bounds.match(/^([^:T]*(?:T\d\d:\d\d(?::\d\d(?=:))?)?):(.*)$/).slice(1);
}

function boundsControl({ name, type }, j) {
  const given = entry(store.work.settings.bounds, name);
  const end = (key, place, words) => input(`${key}-${j}`, ends(given)[place], text => change(`${key}-${j}`, now => {
    const both = ends(entry(now.bounds, name)).with(place, text).join(':');
    return { bounds: withEntry(now.bounds, name, both === ':' ? '' : both) };
  }), { placeholder: words, 'aria-label': `The ${words} fill of ${name}`, title: type === 'date' ? 'Such as: 2024-12-31' : null });
  return (type === 'numeric' || type === 'date') && h('.bounds', {}, end('low', 0, 'least'), end('high', 1, 'most'));
}

function scaleControl({ name, type }, j) {
  const set = scale => change(`scale-${j}`, now => ({ transform: withEntry(now.transform, name, scale) }));
  return type === 'numeric'
    && select(`scale-${j}`, SCALES, entry(store.work.settings.transform, name) ?? '', set, { 'aria-label': `Scale of ${name}` });
}

function methodControl({ name, type }, j) {
  const { settings, method } = store.work;
  const given = settings.keep?.includes(name) ? LEAVE : methodName(entry(settings['method-for'], name) ?? '');
  const set = choice => change(`method-${j}`, now => ({
    keep: [...(now.keep ?? []).filter(own => own !== name), ...(choice === LEAVE ? [name] : [])],
    'method-for': withEntry(now['method-for'], name, choice === LEAVE ? '' : choice),
  }));
  const options = [['', `Usual: ${methodName(method)}`], [LEAVE, 'Leave its holes'], ...methodOptions()];
  return type !== 'ignore' && select(`method-${j}`, options, given, set, { 'aria-label': `Method for ${name}` });
}
