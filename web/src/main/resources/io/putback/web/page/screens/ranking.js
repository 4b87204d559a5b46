// An evaluation's results: the ranking, then one method on one column, worst first.

import { drawn } from '../controls/charts.js';
import { button, problem, select } from '../controls/fields.js';
import { card, cardWith, command, table, warnings } from '../controls/parts.js';
import { h } from '../core/dom.js';
import { get } from '../core/server.js';
import { change, look, store } from '../core/store.js';

export function ranking() {
  const { evaluation, method: inUse } = store.work;
  const [best] = evaluation.methods;
  const use = () => change('use-best', () => ({ method: best }));
  return [
    cardWith('Ranking', best && button('use-best', best === inUse ? `${best} is in use` : `Fill with ${best}`, use, { disabled: best === inUse }),
      !evaluation.fresh && h('p.notice', {}, 'The settings have changed since this evaluation.'),
      problem('use-best'), warnings('evaluation', evaluation.warnings), drawn(evaluation.summary),
      command('copy-assess', evaluation.command)),
    best && details(evaluation),
  ];
}

function details({ methods, columns }) {
  const method = Math.max(0, methods.indexOf(store.view.ranked));
  const column = Math.max(0, columns.indexOf(store.view.assessed));
  const results = fetched(method, column);
  const choice = (key, title, names, index) => [
    h('label', { for: `pick-${key}` }, title),
    select(`pick-${key}`, names.map(name => [name, name]), names[index], name => look({ [key]: name })),
  ];
  return [
    cardWith('Worst first', [choice('ranked', 'Method', methods, method), choice('assessed', 'Column', columns, column)],
      results?.error && h('p.problem', { role: 'alert' }, results.error),
      results?.runs && tables(results)),
    results?.html && card('', h('details', {}, h('summary', { id: 'contest' }, `Every method on ${columns[column]}, in charts`), drawn(results.html))),
  ];
}

/** The last results that came, while those that are wanted are fetched. */
function fetched(method, column) {
  const key = [store.work.version, method, column].join();
  if (store.view.wanted !== key) {
    store.view.wanted = key;
    get('evaluation', { method, column })
      .catch(error => ({ error: error.message }))
      .then(results => store.view.wanted === key && look({ results }));
  }
  return store.view.results;
}

function tables({ runs, segments, relative, labels }) {
  const headings = ['>Cells', labels ? '>Wrong' : '>RMSE', '>Baseline', ...(relative ? ['>MRD', '>SRD', '>MRZ'] : [])];
  const figures = row => [row.cells, row.error, row.baseline, ...(relative ? [row.mrd, row.srd, row.mrz] : [])];
  const name = segment => [segment.name, segment.bad && h('span.badge.none', {}, h('i', { 'aria-hidden': true }, '✕'), 'No better')];
  return [
    segments.length > 0 && [
      h('h3', {}, 'By segment'),
      table(['Segment', ...headings, '>Of the holes', '>'], segments.map((segment, i) => [name(segment), ...figures(segment), segment.holes, leave(segment, i)])),
      problem(...segments.map((segment, i) => `leave-${i}`)),
    ],
    h('h3', {}, 'By run'),
    table(['Run', ...headings], runs.map(run => [run.name, ...figures(run)])),
    h('p.hint', {}, `The baseline is the error of filling with the ${labels ? 'commonest label' : 'mean'}.`,
      relative && ' Rows are ordered by MRD. MRD and SRD are the mean and the deviation of |truth − fill| / |truth|; MRZ is the mean z-score of its outliers.'),
  ];
}

function leave({ rule }, i) {
  const left = store.work.settings.rule?.includes(rule);
  const flip = () => change(`leave-${i}`, ({ rule: rules = [] }) => ({
    rule: left ? rules.filter(own => own !== rule) : [...rules, rule],
  }));
  return rule && button(`leave-${i}`, left ? 'Fill after all' : 'Leave unfilled', flip, { kind: 'small', title: rule });
}
