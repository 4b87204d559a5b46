// The files to take away, and the command that makes them again.

import { button, field, input, problem } from '../controls/fields.js';
import { card, command, failure } from '../controls/parts.js';
import { numeric } from '../controls/setting.js';
import { h } from '../core/dom.js';
import { download } from '../core/server.js';
import { attempt, look, send, store } from '../core/store.js';
import { notFilled } from './fill.js';

export function takeScreen() {
  const { fill, filledName, command: line } = store.work;
  if (!fill) return notFilled('fill-first');
  return h('.stack', {},
    card('',
      offer('The filled table', 'Every known cell is as it was typed.', save('filled', `Download ${filledName}`, 'primary')),
      offer('The report', 'One page with the verdicts and charts, which works offline.', save('report', 'Download the report')),
      offer('The recipe', 'Every setting, as text that you can edit, load here or give to --recipe.', save('recipe', 'Download the recipe')),
      model(),
      imputations()),
    card('The command that repeats it all',
      h('p.hint', {}, 'Run it beside the file, and it writes the same bytes.'), command('copy-command', line)));
}

function offer(title, words, action, ...more) {
  return h('.offer', {}, h('div', {}, h('h2', {}, title), h('p.hint', {}, words), more, problem(action.id)), action);
}

function save(kind, words, style = 'plain') {
  return button(`get-${kind}`, words, () => attempt(`get-${kind}`, () => download(kind)), { kind: style });
}

/** A file that takes a run of its own is made first, and downloaded then. */
function make(kind, words, settings) {
  return button(`get-${kind}`, words, () => send(`get-${kind}`, kind, settings()), { disabled: Boolean(store.work.task) });
}

function model() {
  return offer('The model', 'All that was learned, to fill new rows with --model. It may hold rows of this table, so guard it as you guard the table.',
    store.work.model ? save('model', 'Download the model', 'primary') : make('model', 'Make the model', () => ({})),
    failure('model'));
}

function imputations() {
  const ready = store.work.imputations;
  const wanted = () => ({ imputations: ready?.settings.imputations ?? 5, formula: ready?.settings.formula ?? null, ...store.view.draws });
  const { imputations: count, formula } = wanted();
  const set = changes => look({ draws: { ...store.view.draws, ...changes } });
  const fresh = ready?.settings.imputations === count && (ready.settings.formula ?? null) === formula;
  return offer('Several imputations', 'Drawn completions in mice’s long form, for standard errors and intervals that allow for the holes.',
    fresh ? save('imputations', 'Download them', 'primary') : make('imputations', 'Draw them', wanted),
    h('.inline.draws', {},
      field('How many', input('imputations', count, text => set({ imputations: numeric(text) }), { inputmode: 'numeric' })),
      field('The model that you will fit, if you know it', input('formula', formula, text => set({ formula: text || null }), { placeholder: 'y ~ a + b' }))),
    failure('imputations'),
    fresh && command('copy-imputations', ready.command));
}
