// The controls under a tree for its selected step: pick a rule, supply a result, fold, or start again.
import { h } from '../dom.js';
import { inSymbols, typeset } from '../words.js';

const PIECE = /[\p{L}_][\p{L}\p{N}_']*|:=|[(){}[\],;]/gu;

/** Digits, the language's own words, and the names and brackets in the step, so that no keyboard is needed. */
function keysFor(step, sheet) {
  const syntax = (sheet.notation.Syntax ?? []).join('\n');
  const stems = new Set(syntax.match(/^\S.*?(?= ::=| : )/gm)?.flatMap(names => names.split(', ')));
  const words = syntax.replace(/ : (?!true).*/g, '').replace('true or false', 'true false').match(/\p{L}{2,}|\b[A-Z]\b/gu) ?? [];
  const own = [step, ...step.above].flatMap(one => one.written.match(PIECE) ?? []);
  const brackets = syntax.includes('(') ? ['(', ')'] : [];
  return [...new Set([...'0123456789-', ...words.filter(word => !stems.has(word)), ...own, ...brackets])].slice(0, 60);
}

function blanks(step, sheet, edit) {
  const parts = step.written.split('?');
  let target;
  const inputs = parts.slice(1).map((_, i) => h('input.code', {
    'aria-label': parts.length > 2 ? `Blank ${i + 1}` : 'Result', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false',
    onfocus: event => { target = event.target; },
  }));
  const press = key => {
    const input = target ?? inputs[0];
    const apart = /[\p{L}\p{N}]$/u.test(input.value) && /^[\p{L}\p{N}]/u.test(key) && !/\d\d/.test(input.value.at(-1) + key);
    input.value = key === '⌫' ? input.value.slice(0, -1).trimEnd() : input.value + (apart ? ' ' : '') + key;
  };
  const submit = event => {
    event.preventDefault();
    edit({ judgment: parts.map((part, i) => part + (inputs[i] ? inputs[i].value.trim() || '?' : '')).join('') });
  };
  return h('form.stack', { onsubmit: submit },
    h('div.blanks', parts.map((part, i) => [h('span.math', typeset(inSymbols(part, sheet.symbols))), inputs[i]]), h('button', 'Fill in')),
    h('div.row.tight', { role: 'group', 'aria-label': 'Keypad' }, [...keysFor(step, sheet), '⌫'].map(key =>
      h('button.small', { type: 'button', 'aria-label': key === '⌫' ? 'Delete' : null, onclick: () => press(key) }, key))));
}

function rewording(step, edit) {
  const input = h('input.code', { value: step.written, 'aria-label': 'Judgment', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
  return h('details', h('summary', 'Change this judgment'),
    h('form.row', { onsubmit: event => { event.preventDefault(); edit({ judgment: input.value }); } }, input, h('button', 'Change')));
}

/** `edit` takes the change to make to this step. Without a `sheet` there are no rules to pick. */
export function builder(step, { tree, sheet, edit, redraw }) {
  if (!step) return h('p.soft', 'Choose a step to work on it. The arrow keys move through the tree, and Enter chooses.');
  const names = [...new Set(sheet?.rules.map(rule => rule.name))];
  const folded = tree.isFolded(step);
  const button = (text, onclick, attributes) => h('button.small', { type: 'button', onclick, ...attributes }, text);
  const rules = step.kind !== 'condition' && names.length > 0 && h('div.row.tight', { role: 'group', 'aria-label': 'Rule' },
    h('span.soft', step.kind === 'hole' ? 'Derive it by' : 'Its rule'),
    names.map(name => button(name, () => edit({ rule: name }), { 'aria-pressed': String(name === step.rule) })));
  const filling = step.open && sheet && blanks(step, sheet, edit);
  return [
    step.kind === 'hole' ? [rules, filling] : [filling, rules],
    step.kind === 'rule' && h('div.row.tight', button('Make it a hole again', () => edit({})),
      step.above.length > 0 && button(folded ? 'Unfold' : 'Fold', () => { tree.fold(step, !folded, true); redraw(); })),
    !step.written.endsWith('…') && rewording(step, edit),
  ];
}
