// A method's form, made from its declared parameters, so that a plugin needs nothing more.

import { h } from '../core/dom.js';
import { store } from '../core/store.js';
import { sentence } from '../core/words.js';
import { field, input, select } from './fields.js';

export function methodOptions() {
  return store.forms.methods.map(({ name }) => [name, name]);
}

export function methodName(spec) {
  return spec.split(':')[0];
}

export function methodOf(spec) {
  return store.forms.methods.find(({ name }) => name === methodName(spec));
}

/** The values in name:key=value,key=value. A comma ends one only outside parentheses. */
function values(spec) {
  const text = spec.slice(methodName(spec).length + 1);
  const pairs = [''];
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    depth += { '(': 1, ')': -1 }[text[i]] ?? 0;
    if (text[i] === ',' && depth === 0 && /^\s*[\w-]+=/.test(text.slice(i + 1))) {
      pairs.push('');
    } else {
      pairs[pairs.length - 1] += text[i];
    }
  }
  return new Map(pairs.filter(Boolean).map(pair => pair.split(/=(.*)/s, 2).map(part => part.trim())));
}

function withValue(spec, key, value) {
  const nested = /,[\w-]+=/.test(value) && !value.includes('(') ? `(${value})` : value;
  const pairs = [...values(spec).set(key, nested)].filter(([, own]) => own !== '');
  return [methodName(spec), pairs.map(pair => pair.join('=')).join(',')].filter(Boolean).join(':');
}

/** {@code onChange} gets a control's id, and a function from the spec in force to the new one. */
export function parameterFields(prefix, spec, onChange) {
  const given = values(spec);
  return h('.fields', {}, (methodOf(spec)?.parameters ?? []).map(parameter => {
    const id = `${prefix}-${parameter.name}`;
    const value = given.get(parameter.name) ?? '';
    const set = text => onChange(id, current => withValue(current, parameter.name, text));
    const usual = parameter.usual ?? 'automatic';
    const choices = parameter.choices.map(choice => [choice, choice]);
    return choices.length
      ? field(parameter.name, select(id, [['', `Default: ${usual}`], ...choices], value, set), sentence(parameter.summary))
      : field(parameter.name, input(id, value, set, { placeholder: usual }),
        `${sentence(parameter.summary).replace(/\.$/, '')}. ${sentence(parameter.accepts)}.`);
  }));
}
