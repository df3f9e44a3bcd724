// Any system: check, derive, trace, and edit its rule file. Students get the checking part, if their course opens it.
import { h, debounce, fill, notice } from '../dom.js';
import { api, at, get } from '../api.js';
import { action, field, form } from '../forms.js';
import { go } from '../links.js';
import { sourceDraft } from '../source-draft.js';
import { stored } from '../store.js';
import { Bench } from '../proof/bench.js';
import { Editor } from '../proof/editor.js';
import { ruleSheet } from '../proof/rules.js';
import { message, typeset } from '../words.js';

const PAUSE = 600;

function traceView(trace) {
  return h('div.card', h('p.math', typeset(trace.program)),
    trace.steps.length > 0 && h('ol.moves', trace.steps.map(step => h('li', h('span.math', '→ ', typeset(step.term)), h('span.name', step.rules.join(', '))))),
    trace.cut && h('p.soft', 'The run goes on.'), h('p', 'Outcome: ', h('code', trace.outcome)), trace.reason.map(line => h('p.soft', message(line))));
}

/** A finding in a file that this one extends has no line here. An unchanged bundled file goes by its own name. */
function placed({ system, rules }, severity, place, words) {
  const [, file, line] = place.match(/^(.*?):(\d+)/) ?? [];
  return file === system || (rules === undefined && file === `${system}.rules`) ? { severity, line: Number(line), message: words } : { severity, message: line ? `${place}: ${words}` : words };
}

/** The rule file, linted as it is typed. `state.rules` is its text while that differs from the stored one. */
function ruleEditor({ course, state, ask, loaded, keep }) {
  const sheet = h('div');
  let source = '';
  let [linting, again] = [false, false];
  const editor = new Editor({ label: 'Rule file', height: '30rem', changed: () => {
    state.rules = editor.text === source ? undefined : editor.text;
    keep();
    soon();
  } });
  async function lint() {
    again = linting;
    if (linting) return;
    linting = true;
    const { text } = editor;
    try {
      // Loading is quick and lint is not, so the rules are shown first.
      const { sheet: rules } = await ask('rules', {});
      fill(sheet, ruleSheet(rules));
      loaded(rules);
      const { findings } = await ask('rules', { lint: true });
      if (text === editor.text) editor.mark(findings.map(found => placed(state, found.severity, found.place, found.message)));
    } catch (problem) {
      const [, place, words] = problem.message.match(/^(\S+:\d+(?::\d+)?): (.*)$/s) ?? [null, '', problem.message];
      if (text === editor.text) editor.mark([placed(state, 'error', place, words)]);
    }
    linting = false;
    if (again) lint();
  }
  const soon = debounce(lint, PAUSE);
  async function open() {
    const unsaved = state.rules;
    ({ source } = await ask('rules', { rules: undefined }));
    editor.text = unsaved ?? source;
  }
  const publish = course?.instructor && form([field('Name in the course', 'name', { required: true, code: true, hint: 'What an exercise gives as its system' })], 'Take to the course’s rule files', ({ name }) => {
    sourceDraft(['rules', course.id, name], null).keep(editor.text);
    go(course.path + at`/rules/${name}`);
  });
  return { open, element: [h('h2', 'The rules'), h('div.columns', h('div', editor.element, h('div.answer', publish)), sheet)] };
}

export default async function page({ course }) {
  const staff = !course || course.staff;
  const systems = (await get(`/playground/systems${course ? at`?course=${course.id}` : ''}`)).items;
  const draft = stored('playground', course?.id ?? '');
  const state = draft.get() ?? {};
  if (!systems.includes(state.system)) Object.assign(state, { system: systems[0], rules: undefined });
  const keep = () => draft.set(state);
  const ask = (what, body) => api('POST', `/playground/${what}`, { system: state.system, course: course?.id, rules: state.rules, ...body });
  const bench = new Bench({ text: state.text, draft: body => ask('drafts', { goal: state.goal || undefined, ...body }), kept: text => { state.text = text; keep(); } });
  const rules = staff && ruleEditor({ course, state, ask, keep, loaded: sheet => { bench.sheet = sheet; bench.refresh(); } });
  const outcome = h('div', { role: 'status' });
  const recheck = debounce(() => bench.refresh(), PAUSE);
  const system = field('System', 'system', { options: systems, value: state.system, onchange: event => {
    Object.assign(state, { system: event.target.value, rules: undefined });
    keep();
    (rules ? rules.open() : bench.refresh()).catch(problem => fill(outcome, notice('bad', problem.message)));
  } });
  const goal = field('Goal', 'goal', { code: true, value: state.goal, hint: 'Optional for checking; ? stands for any result', oninput: event => { state.goal = event.target.value.trim(); keep(); recheck(); } });
  goal.classList.add('broad');
  if (rules) await rules.open();
  const title = staff ? 'Playground' : 'Practice';
  return {
    title,
    wide: true,
    content: [
      h('h1', title), h('p.soft', 'Nothing that you check here is stored or graded.'),
      h('div.fields', system, goal),
      staff && action('Derive the goal', async () => { bench.editor.text = (await ask('derivations', { goal: state.goal })).text; }, { outcome }),
      outcome, bench.element,
      staff && [h('h2', 'Run a program'), form([field('Program', 'program', { required: true, code: true, full: true })], 'Trace', async entered => traceView(await ask('traces', entered))), rules.element],
    ],
  };
}
