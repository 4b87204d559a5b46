// The form that sets up an evaluation: which methods put back which deleted cells.

import { button, field, input, problem, select } from '../controls/fields.js';
import { methodOf, methodOptions } from '../controls/method.js';
import { card, failure } from '../controls/parts.js';
import { numeric } from '../controls/setting.js';
import { h } from '../core/dom.js';
import { look, send, store } from '../core/store.js';
import { ranking } from './ranking.js';

const SHARES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5].map(share => [share, `${100 * share}%`]);
const DELETIONS = [['random', 'At random'], ['segments', 'Balanced over segments'], ['patterns', 'Balanced over patterns'], ['gaps', 'Runs like the real gaps']];

export function evaluateScreen() {
  const plan = currentPlan();
  const set = changes => look({ plan: { ...plan, ...changes } });
  const names = usable().map(({ name }) => [name, name]);
  const setSegment = segment => set({ segment: segment || null, deletion: usualDeletion(segment) });
  return h('.stack', {},
    card('Delete known cells, and see how well they are put back',
      methodChoice(plan.methods, methods => set({ methods })),
      h('.fields.compact', {},
        field('Column', select('assessed', [['', 'All with holes'], ...names], plan.column?.[0] ?? '', name => set({ column: name ? [name] : null }))),
        field('Share deleted', select('share', SHARES, plan.delete, share => set({ delete: Number(share) }))),
        field('Runs', input('runs', plan.runs, runs => set({ runs: numeric(runs) }), { inputmode: 'numeric' })),
        field('Segments', select('segment', [['', 'None'], ...names], plan.segment ?? '', setSegment)),
        field('Deletion', select('deletion', DELETIONS.filter(([way]) => ({ segments: plan.segment, gaps: hasRoles(), random: true, patterns: true })[way]), plan.deletion, deletion => set({ deletion })))),
      problem('evaluate'), failure('evaluation'),
      button('evaluate', 'Evaluate', () => send('evaluate', 'evaluate', currentPlan()), {
        kind: 'primary', disabled: Boolean(store.work.task) || plan.methods.length === 0,
      })),
    store.work.evaluation && ranking());
}

function hasRoles() {
  return Boolean(store.work.findings?.time || store.work.findings?.unit);
}

function rivals() {
  return store.work.findings?.time ? ['kalman', 'interpolate', 'mean'] : ['em', 'knn', 'mean'];
}

/** Single cells of a series are easier to put back than its gaps are. */
function usualDeletion(segment) {
  if (hasRoles()) return 'gaps';
  return segment ? 'segments' : 'random';
}

function usable() {
  return store.work.file.columns.filter(({ type, known }) => type !== 'ignore' && known > 0);
}

function currentPlan() {
  const segment = usable().find(({ labels, holes }) => labels.length > 1 && labels.length <= 12 && holes === 0)?.name;
  return store.view.plan ?? store.work.evaluation?.settings ?? {
    methods: [...new Set([store.work.method, ...rivals()])], delete: 0.1, runs: 5, segment, deletion: usualDeletion(segment),
  };
}

function methodChoice(chosen, onChange) {
  const offered = [...new Set([store.work.method, ...rivals(), 'forest', ...chosen])];
  const others = methodOptions().filter(([name]) => !offered.includes(name));
  const chip = spec => h('label.chip', { title: methodOf(spec)?.summary }, h('input', {
    id: `compare-${spec}`, type: 'checkbox', checked: chosen.includes(spec),
    onchange: event => onChange(event.target.checked ? [...chosen, spec] : chosen.filter(own => own !== spec)),
  }), spec);
  return h('fieldset.chips', {}, h('legend', {}, 'Methods'), offered.map(chip),
    select('add-method', [['', 'Add another…'], ...others], '', name => onChange([...chosen, name]), { 'aria-label': 'Add a method' }));
}
