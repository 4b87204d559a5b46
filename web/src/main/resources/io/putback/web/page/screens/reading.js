// The options that say how to read a file.

import { settingField } from '../controls/setting.js';
import { h } from '../core/dom.js';
import { store } from '../core/store.js';

/** These are set column by column, under Decide. */
const BY_COLUMN = ['type', 'missing-in', 'censored'];

/** {@code onChange(key)} gives the handler of that setting's control. */
export function readingFields(prefix, settings, detected, onChange) {
  return h('.fields', {}, store.forms.settings
    .filter(({ key, reads }) => reads && !BY_COLUMN.includes(key))
    .map(({ key }) => settingField(key, settings[key], onChange(key), {
      prefix, usual: key in settings ? '' : detected[key],
    })));
}
