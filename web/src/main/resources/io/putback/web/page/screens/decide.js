// Every choice that shapes the fill. None has to be made.

import { button, field, problem, select } from '../controls/fields.js';
import { methodName, methodOf, methodOptions, parameterFields } from '../controls/method.js';
import { card, cardWith } from '../controls/parts.js';
import { settingField } from '../controls/setting.js';
import { h } from '../core/dom.js';
import { choose } from '../core/files.js';
import { change, send, store } from '../core/store.js';
import { sentence } from '../core/words.js';
import { columnsCard } from './columns.js';
import { rulesCard } from './rules.js';

/** The settings that have controls of their own. Any other gets one from its declaration. */
const PLACED = ['method', 'keep', 'method-for', 'bounds', 'transform', 'rule', 'drop-rule', 'time', 'unit', 'max-gap'];

export function decideScreen() {
  return h('.stack', {},
    h('p.lede', {}, 'Nothing here has to be changed: the defaults suit most tables. Every change can be undone.'),
    rulesCard(),
    columnsCard(),
    methodCard(),
    otherSettings());
}

function methodCard() {
  const { method } = store.work;
  const declared = methodOf(method);
  const setSpec = (id, edit) => change(id, now => ({ method: edit(now.method ?? method) }));
  return card('Method',
    h('.method', {},
      field('Fill with', select('method', methodOptions(), methodName(method), name => setSpec('method', () => name))),
      h('p', {}, sentence(declared.summary))),
    declared.parameters.length > 0
      && h('details', {}, h('summary', { id: 'parameters' }, `Parameters of ${declared.name}`), parameterFields('parameter', method, setSpec)));
}

function otherSettings() {
  const { settings } = store.work;
  const load = () => choose(file => send('load-recipe', 'recipe', file), '.toml');
  const others = store.forms.settings.filter(({ key, reads }) => !reads && !PLACED.includes(key));
  const fields = switches => h('.fields', {}, others.filter(({ type }) => (type === 'Boolean') === switches)
    .map(({ key }) => settingField(key, settings[key], (id, value) => change(id, () => ({ [key]: value })))));
  return cardWith('More settings', button('load-recipe', 'Load a recipe…', load), problem('load-recipe'), fields(false), fields(true));
}
