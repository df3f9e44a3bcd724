// Forms that stay as they were typed whatever goes wrong, and say what did beside the field.
import { h, fill, notice } from './dom.js';

let nextId = 0;

/** A labelled control. `options` makes it a select, `rows` a text area, and `full` as wide as its form. */
export function field(label, name, { hint, options, value, full, code, rows, ...attributes } = {}) {
  const id = `field-${nextId++}`;
  const control = h(`${options ? 'select' : rows ? 'textarea' : 'input'}.${code ? 'code' : ''}`,
    { id, name, rows, 'aria-describedby': hint && `${id}-hint`, spellcheck: code && 'false', autocapitalize: code && 'off', ...attributes },
    options?.map(option => [option].flat()).map(([key, text]) => h('option', { value: key }, text ?? key)));
  if (value != null) control.value = value;
  return h(`div.field.${full ? 'full' : ''}`, h('label', { for: id }, label), control, hint && h('small', { id: `${id}-hint` }, hint));
}

export function check(label, name, { hint, ...attributes } = {}) {
  return h('label.check', h('input', { type: 'checkbox', name, ...attributes }), h('span', label, hint && h('small', hint)));
}

/** What a form holds, with numbers as numbers and what is empty left out. Boxes that have a value make a list. */
export function values(element) {
  const all = {};
  for (const control of element.querySelectorAll('[name]')) {
    const { name, type, value } = control;
    if ((type === 'checkbox' || type === 'radio') && control.hasAttribute('value')) {
      all[name] = [...(all[name] ?? []), ...(control.checked ? [value] : [])];
    } else if (type === 'checkbox') all[name] = control.checked;
    else if (type === 'file') all[name] = [...control.files];
    else if (value !== '') all[name] = type === 'number' ? Number(value) : value;
  }
  return all;
}

/** Runs a button's work once at a time, and shows what it returns, or why it failed. */
async function run(button, outcome, work, failed = () => {}) {
  if (button.ariaDisabled === 'true') return;
  button.ariaDisabled = 'true';
  const slow = setTimeout(() => fill(outcome, h('p.soft', 'Working…')), 400);
  try {
    const result = await work();
    fill(outcome, typeof result === 'string' ? notice('good', result) : result);
  } catch (problem) {
    fill(outcome, notice('bad', problem.message));
    failed(problem);
  } finally {
    clearTimeout(slow);
    button.ariaDisabled = 'false';
  }
}

export function form(fields, label, submit, ...beside) {
  const button = h('button.primary', label);
  const outcome = h('div', { role: 'status' });
  const element = h('form', h('div.fields', fields), h('div.row', button, beside), outcome);
  element.addEventListener('submit', event => {
    event.preventDefault();
    element.querySelectorAll('[aria-invalid]').forEach(control => control.removeAttribute('aria-invalid'));
    run(button, outcome, () => submit(values(element), element), problem => {
      const control = problem.field && element.elements.namedItem(problem.field);
      control?.setAttribute?.('aria-invalid', 'true');
      control?.focus?.();
    });
  });
  return element;
}

/** A button on its own. With `sure`, or a function that gives it, it first asks that question. */
export function action(label, work, { kind = '', sure, outcome } = {}) {
  const own = outcome ? null : h('span', { role: 'status' });
  const button = h(`button.${kind}`, { type: 'button' }, label);
  button.addEventListener('click', async () => {
    const question = typeof sure === 'function' ? sure() : sure;
    if (!question || await confirmed(question, label)) run(button, outcome ?? own, work);
  });
  return [button, own];
}

/** Shows a dialog, whose content is made from the function that closes it; and gives what that is called with. */
export function dialog(title, content) {
  return new Promise(resolve => {
    let result;
    const element = h('dialog', { 'aria-label': title, onclose: () => { element.remove(); resolve(result); } });
    const close = value => { result = value; element.close(); };
    document.body.append(fill(element, h('h2', title), content(close)));
    element.showModal();
  });
}

export const cancel = close => h('button', { type: 'button', onclick: () => close() }, 'Cancel');

export function confirmed(question, label) {
  return dialog('Are you sure?', close => [h('p', question),
    h('div.row', cancel(close), h('button.primary', { onclick: () => close(true) }, label))]);
}

/** A secret or a link, to be copied. */
export function copyable(label, text, hint) {
  return h('div.card', field(label, 'copy', { value: text, readonly: true, code: true, hint, onfocus: event => event.target.select() }));
}
