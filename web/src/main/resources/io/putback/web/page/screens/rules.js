// The rules, the time and the unit: those found, each with a switch, and the user's own.

import { button, field, input, problem, select, toggle } from '../controls/fields.js';
import { card } from '../controls/parts.js';
import { settingField } from '../controls/setting.js';
import { h } from '../core/dom.js';
import { change, look, store } from '../core/store.js';
import { count } from '../core/words.js';

const NONE = '(none)';
const ROLES = {
  time: { title: 'Time', words: name => `The rows are ordered in time by ${name}.`, types: ['numeric', 'date'] },
  unit: { title: 'Unit', words: name => `Rows with the same ${name} belong to one subject, site or cluster.` },
};

export function rulesCard() {
  const { findings, settings } = store.work;
  const items = findings
    ? [...Object.keys(ROLES).map(roleItem), ...findings.found.map(foundItem), ...findings.given.map(givenItem)].filter(Boolean)
    : [];
  const nothing = settings.discovery === false ? 'No rule, time or unit is looked for.' : 'No rule, time or unit was found in this table.';
  return card('Rules, time and unit',
    h('ul.rules', { id: 'rules' }, items.length > 0 ? items : h('li.hint', { role: 'status' }, findings ? nothing : 'Looking…')),
    ownRule(),
    h('.fields', {}, Object.keys(ROLES).map(roleField),
      findings?.time && settingField('max-gap', settings['max-gap'], (id, gap) => change(id, () => ({ 'max-gap': gap })))));
}

function described({ text, words, broken }) {
  return [words, h('code', {}, text), broken > 0 && h('span.share', {}, `Broken by ${count(broken, 'known row')}`)];
}

function foundItem(rule, i) {
  const flip = on => change(`found-${i}`, ({ 'drop-rule': dropped = [] }) => ({
    'drop-rule': on ? dropped.filter(text => text !== rule.text) : [...dropped, rule.text],
  }));
  return h('li', {}, toggle(`found-${i}`, rule.on, flip, described(rule)), problem(`found-${i}`));
}

function givenItem(rule, i) {
  const remove = () => change(`given-${i}`, now => ({ rule: now.rule.filter(text => text !== rule.text) }));
  return h('li', {},
    h('.own', {}, h('b', {}, 'Yours'), h('span', {}, described(rule)),
      button(`given-${i}`, 'Remove', remove, { kind: 'small', 'aria-label': `Remove the rule ${rule.text}` })),
    problem(`given-${i}`));
}

/** An empty name switches a role off. */
function roleItem(role) {
  const name = store.work.findings[role];
  const off = store.work.settings[role] === '';
  const flip = on => change(`use-${role}`, () => ({ [role]: on ? null : '' }));
  return (name || off) && h('li', {},
    toggle(`use-${role}`, !off, flip, name ? ROLES[role].words(name) : `No ${role} is used.`), problem(`use-${role}`));
}

function roleField(role) {
  const { title, types } = ROLES[role];
  const { file, settings, findings } = store.work;
  const columns = file.columns.filter(({ type }) => !types || types.includes(type)).map(({ name }) => [name, name]);
  const given = settings[role] === '' ? NONE : settings[role] ?? '';
  const detect = given || !findings ? 'Detect' : `${findings[role] ?? 'None'} (detected)`;
  const set = name => change(role, () => ({ [role]: name === NONE ? '' : name || null }));
  return field(title, select(role, [['', detect], [NONE, 'None'], ...columns], given, set));
}

function ownRule() {
  const add = async () => {
    const text = store.view.rule?.trim();
    if (text && await change('new-rule', ({ rule = [] }) => ({ rule: [...new Set([...rule, text])] }))) look({ rule: '' });
  };
  return h('.field.new-rule', {},
    h('label', { for: 'new-rule' }, 'A rule of your own'),
    h('.inline', {},
      input('new-rule', store.view.rule, () => {}, {
        oninput: event => look({ rule: event.target.value }),
        onkeydown: event => event.key === 'Enter' && add(),
      }),
      button('add-rule', 'Add', add)),
    problem('new-rule') || h('p.hint', {}, 'Such as ', h('code', {}, 'total = a + b'), ', ', h('code', {}, 'start <= end'), ' or ',
      h('code', {}, "if smoker = 'no' then skip cigarettes"), '. Backticks hold a name with spaces.'));
}
