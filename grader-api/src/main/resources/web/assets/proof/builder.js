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

/** A form of the `parts` with an input between each two, and a keypad. `send` gets what is in the inputs. */
function blanks(parts, label, keys, button, send) {
  let target;
  const inputs = parts.slice(1).map((_, i) => h('input.code', {
    'aria-label': parts.length > 2 ? `Blank ${i + 1}` : label, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false',
    onfocus: event => { target = event.target; },
  }));
  const press = key => {
    const input = target ?? inputs[0];
    const words = /[\p{L}\p{N}]$/u.test(input.value) && /^[\p{L}\p{N}]/u.test(key) && !/\d\d/.test(input.value.at(-1) + key);
    const apart = words || /=$/.test(input.value) || /=$/.test(key);
    input.value = key === '⌫' ? input.value.slice(0, -1).trimEnd() : input.value + (apart ? ' ' : '') + key;
  };
  const submit = event => {
    event.preventDefault();
    send(inputs.map(input => input.value.trim() || '?'));
  };
  return h('form.stack', { onsubmit: submit },
    h('div.blanks', parts.map((part, i) => [h('span.math', typeset(part)), inputs[i]]), h('button', button)),
    h('div.row.tight', { role: 'group', 'aria-label': 'Keypad' }, [...keys, '⌫'].map(key =>
      h('button.small', { type: 'button', 'aria-label': key === '⌫' ? 'Delete' : null, onclick: () => press(key) }, key))));
}

function results(step, sheet, edit) {
  // One that ends a word, as in zero?, is the language's own.
  const parts = step.written.split(/(?<![\p{L}\p{N}])\?/u);
  return blanks(parts.map(part => inSymbols(part, sheet.symbols)), 'Result', keysFor(step, sheet), 'Fill in',
    filled => edit({ judgment: parts.map((part, i) => part + (filled[i] ?? '')).join('') }));
}

function condition(step, sheet, edit) {
  const signs = sheet.rules.filter(rule => rule.name === step.rule).flatMap(rule => rule.above.join(' ').match(/ [=≠<≤>≥∈∉] /g) ?? []);
  const keys = new Set([...keysFor(step, sheet), ...signs.map(sign => sheet.symbols[sign.trim()] ?? sign.trim())]);
  return signs.length > 0 && h('details', h('summary', 'Write a side condition'), blanks(['', ''], 'Side condition', keys, 'Add it', ([text]) => edit({ condition: text })));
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
    names.map(name => button(name, () => name !== step.rule && edit({ rule: name }), { 'aria-pressed': String(name === step.rule) })));
  const filling = step.open && sheet && results(step, sheet, edit);
  return [
    step.kind === 'hole' ? [rules, filling] : [filling, rules],
    step.kind === 'rule' && h('div.row.tight', button('Make it a hole again', () => edit({})),
      step.above.length > 0 && button(folded ? 'Unfold' : 'Fold', () => { tree.fold(step, !folded, true); redraw(); })),
    step.kind === 'rule' && sheet && condition(step, sheet, edit),
    step.kind === 'condition' && h('div', button('Take it away', () => edit({}))),
    !step.written.endsWith('…') && rewording(step, edit),
  ];
}
