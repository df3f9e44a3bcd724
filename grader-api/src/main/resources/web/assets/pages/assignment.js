// An assignment's policy, and its extensions.
import { h, section, table } from '../dom.js';
import { all, api, at, get } from '../api.js';
import { action, check, field, form } from '../forms.js';
import { go } from '../links.js';
import { person, time } from '../words.js';

/** The API gives times on the course's clocks, and takes them so. */
const clock = (label, name, instant, hint) => field(label, name, { type: 'datetime-local', step: 1, value: instant?.slice(0, 19), hint });

function policyFields(course, assignment, exercises) {
  const rank = exercise => (assignment.exercises.indexOf(exercise.id) + 1) || Number.MAX_SAFE_INTEGER;
  const free = exercises.filter(exercise => !exercise.assignment || exercise.assignment === assignment.id).sort((one, other) => rank(one) - rank(other));
  const number = (label, name, hint, min = 0) => field(label, name, { type: 'number', min, step: 'any', value: assignment[name] || null, hint });
  const choice = (label, name, options) => field(label, name, { options, value: assignment[name] });
  return [
    field('Title', 'title', { required: true, value: assignment.title }),
    !assignment.id && field('Id', 'id', { required: true, code: true, hint: 'For addresses, such as week-1' }),
    clock('Opens', 'opens', assignment.opens, 'Empty for at once'),
    clock('Due', 'due', assignment.due, `In ${course.timeZone}`),
    number('Late penalty', 'latePenalty', 'Percent for each day begun'),
    field('Late days', 'lateDays', { type: 'number', min: 0, value: assignment.latePenalty || assignment.lateDays ? assignment.lateDays : null, hint: 'Empty: until the penalty takes all; with no penalty, none' }),
    number('Attempts at each exercise', 'attempts', 'Empty for no limit. A limit turns live checking and hints off', 1),
    choice('What counts', 'counts', [['best', 'The best attempt'], ['latest', 'The latest attempt']]),
    choice('Scores are shown', 'scores', [['at-once', 'At once'], ['after-due', 'After the due time']]),
    choice('Model answers are shown', 'answers', [['never', 'Never'], ['after-due', 'Once no attempt can count']]),
    h('fieldset', h('legend', 'Exercises'), h('div.choices', free.map(exercise =>
      check(exercise.title, 'exercises', { value: exercise.id, checked: assignment.exercises.includes(exercise.id) })))),
  ];
}

async function extensions(course, path) {
  const students = (await all(`${course.path}/members`)).filter(member => member.role === 'student');
  const name = user => person(students.find(member => member.user === user) ?? { user });
  let reload;
  let granted;
  // Granting replaces all that a student has, so the form starts from that.
  function prefill({ target }) {
    const own = granted.find(one => one.student === target.value);
    const { due, extraAttempts, excused } = target.form.elements;
    if (!own && !target.dataset.filled) return;
    [due.value, extraAttempts.value, excused.checked] = [own?.due?.slice(0, 19) ?? '', own?.extraAttempts || '', own?.excused ?? false];
    target.dataset.filled = own ? 'yes' : '';
  }
  const list = await section(async refresh => {
    reload = refresh;
    const { items } = await get(`${path}/extensions`);
    granted = items;
    return items.length > 0 && table('Extensions', [
      ['Student', one => name(one.student)], ['Due', one => (one.due ? time(one.due, course.timeZone) : '–')],
      ['Extra attempts', one => one.extraAttempts, 'number'], ['Excused', one => (one.excused ? 'Yes' : 'No')],
      ['', one => action('Take back', async () => { await api('DELETE', path + at`/extensions/${one.student}`); await refresh(); }, { kind: 'link' })],
    ], items);
  });
  return [h('h2', 'Extensions'), list, h('div.card', form([
    field('Student', 'student', { required: true, onchange: prefill, options: [['', ''], ...students.map(member => [member.user, member.name ? `${member.name} (${member.user})` : member.user])] }),
    clock('Their due time', 'due', null, 'It lifts penalties that they have already'),
    field('Extra attempts', 'extraAttempts', { type: 'number', min: 0 }),
    field('Reason', 'comment', { hint: 'For the audit trail' }),
    check('Excused', 'excused', { hint: 'The assignment is left out of their total' }),
  ], 'Grant it', async ({ student, ...entered }) => {
    await api('PUT', path + at`/extensions/${student}`, entered);
    await reload();
    return 'Granted.';
  }))];
}

export default async function page({ course, id }) {
  const path = name => course.path + at`/assignments/${name}`;
  const [assignments, exercises] = (await Promise.all([get(`${course.path}/assignments`), get(`${course.path}/exercises`)])).map(found => found.items);
  const assignment = id ? await get(path(id)) : { exercises: [] };
  const back = () => go(`${course.path}/assignments`);
  async function put({ id: name = id, ...entered }) {
    if (!id && assignments.some(other => other.id === name)) throw new Error(`There is an assignment ${name} already.`);
    // A time that was not touched keeps its offset, which matters in the hour that the clocks show twice.
    for (const key of ['opens', 'due'].filter(one => entered[one] && assignment[one]?.startsWith(entered[one].padEnd(19, ':00')))) entered[key] = assignment[key];
    await api('PUT', path(name), { exercises: [], ...entered });
    return id ? 'Saved. The grades have been worked out anew.' : back();
  }
  const title = assignment.title ?? 'New assignment';
  return {
    title,
    content: [
      h('h1', title),
      form(policyFields(course, assignment, exercises), 'Save', put, id && action('Delete', () => api('DELETE', path(id)).then(back),
        { sure: 'Its exercises and their attempts stay, open to all and with no deadline. Its extensions go.' })),
      id && await extensions(course, path(id)),
    ],
  };
}
