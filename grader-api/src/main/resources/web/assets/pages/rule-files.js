// The course's own rule files: their list, or an editor for one of them.
import { h, notice, table } from '../dom.js';
import { api, at, get } from '../api.js';
import { askAndSend } from '../changes.js';
import { action, field, form } from '../forms.js';
import { go, link } from '../links.js';
import { sourceDraft } from '../source-draft.js';
import { Editor } from '../proof/editor.js';
import { count, time } from '../words.js';

const pathOf = (course, name) => course.path + at`/rules/${name}`;

async function list(course) {
  const files = (await get(`${course.path}/rules`)).items;
  const content = [
    h('h1', 'Rule files'),
    h('p.soft', 'An exercise names one of these, or a bundled system, as its system. To try rules without saving them, use the ',
      link(`${course.path}/playground`, 'playground'), '.'),
    files.length === 0 ? h('p', 'This course has none of its own.') : table('Rule files', [
      ['Name', file => link(pathOf(course, file.name), file.name)], ['Version', file => file.version, 'number'],
      ['Saved', file => `${time(file.createdAt, course.timeZone)}, by ${file.createdBy}`],
    ], files),
    course.instructor && form([field('Name', 'name', { required: true, code: true })], 'Write a rule file', ({ name }) => go(pathOf(course, name))),
  ];
  return { title: 'Rule files', content };
}

/** A message about this file starts with its name and a line. One about another file is shown whole. */
function mark(name, severity, text) {
  const [, file, line, message] = text.match(/^([^\s:]*?)(?:\.rules)?:(\d+)(?::\d+)?: (.*)$/s) ?? [];
  return file === name ? { severity, line: Number(line), message } : { severity, message: text };
}

async function edit(course, name) {
  const path = pathOf(course, name);
  const saved = await get(path).catch(problem => (problem.status === 404 ? null : Promise.reject(problem)));
  const draft = sourceDraft(['rules', course.id, name], saved);
  const unsaved = draft.text();
  const editor = new Editor({ label: 'Rule file', height: '30rem', text: unsaved ?? saved?.source ?? `system ${name}\n`, changed: () => draft.keep(editor.text) });

  async function send(headers) {
    const source = editor.text;
    const warnings = ({ exercises }) => [exercises.length > 0
      && `${count(exercises.length, 'exercise')} would be graded by these rules from now on: ${exercises.join(', ')}. Earlier attempts keep their scores until a regrade.`];
    const answer = await askAndSend('PUT', path, source, { label: 'Save the rules', headers, warnings }).catch(problem => {
      if (problem.status === 422) editor.mark([mark(name, 'error', problem.message)]);
      throw problem;
    });
    if (!answer) return null;
    draft.reset({ source, etag: answer.etag });
    editor.mark(answer.warnings.map(warning => mark(name, 'warning', warning)));
    return `Saved as version ${answer.version} of ${name}. ${count(answer.exercises.length, 'exercise')} got a new version with it.`;
  }

  function discard() {
    editor.text = saved.source;
    draft.reset(saved);
  }

  const content = [
    h('h1', `The rule file ${name}`),
    saved && unsaved !== null && unsaved !== saved.source
      && notice('warn', `This is your unsaved draft. Saving it replaces version ${saved.version}. `, action('Discard it', discard, { kind: 'link' })),
    h('div.answer', editor.element),
    course.instructor && form([], 'Save', () => draft.save(send, () => api('GET', path))),
  ];
  return { title: name, wide: true, content };
}

export default function page({ course, id }) {
  return id ? edit(course, id) : list(course);
}
