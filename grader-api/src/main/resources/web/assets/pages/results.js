// How the class did in one exercise; and grading a zip or regrading, each with its progress.
import { h, facts, fill, notice, searchable, section, tag } from '../dom.js';
import { api, at, get, newKey, watch } from '../api.js';
import { action, field, form } from '../forms.js';
import { link } from '../links.js';
import { count, percent, points } from '../words.js';

function histogram(bins) {
  return h('ol.histogram', bins.map((students, i) => h('li', { '--share': students / Math.max(...bins, 1) },
    h('span.unseen', `${10 * i} to ${10 * i + 10} percent: ${count(students, 'student')}`),
    h('span', { 'aria-hidden': 'true' }, students || ''), h('span.fill'), h('span.axis', { 'aria-hidden': 'true' }, `${10 * i}+`))));
}

function bars(rules) {
  if (rules.length === 0) return h('p.soft', 'No rule has been misapplied.');
  return h('dl.bars', rules.map(({ rule, students }) => [h('dt', rule), h('dd', { '--share': students / rules[0].students }, h('span.fill'), count(students, 'student'))]));
}

async function statistics(path) {
  const summary = await get(`${path}/statistics`);
  return [
    facts(['Students', summary.students], ['Started', summary.started], ['Got it right', summary.completed], ['Attempts', summary.attempts],
      ['Mean grade', summary.mean == null ? '–' : percent(summary.mean)]),
    h('div.columns', h('section', h('h2', 'Grades, in percent'), histogram(summary.distribution)), h('section', h('h2', 'Rules most often misapplied'), bars(summary.misapplied))),
  ];
}

const progress = (label, { done, total }) => h('label.row', `${label}: ${done} of ${total}`, h('progress', { value: done, max: Math.max(total, 1) }));

function batchView(course, batch) {
  if (batch.state !== 'done') return progress('Grading', batch);
  const waiting = batch.results.filter(line => !line.attempt).length;
  const student = line => (line.member ? link(course.path + at`/students/${line.member}`, line.name || line.member) : [line.name || line.student, ' ', tag('No attempt stored', 'warn')]);
  return [
    notice('good', `The last zip is graded: ${count(batch.total, 'student')} (${batch.layout}).`),
    waiting > 0 && notice('warn', `${waiting} of them got no attempt. Those who match no member wait to be `, link(`${course.path}/roster`, 'linked'), '.'),
    batch.unmatched.length > 0 && notice('warn', `These files are nobody's: ${batch.unmatched.slice(0, 20).join(', ')}`),
    searchable('the results', [['Student', student], ['Verdict', line => line.verdict], ['Points', line => points(line.points), 'number'], ['Notes', line => line.notes.join(' ')]],
      batch.results, line => [line.student, line.name, line.verdict]),
  ];
}

async function batches(course, path, changed) {
  const shown = h('div');
  const follow = ({ id }) => watch(at`/batches/${id}`, shown, batch => fill(shown, batchView(course, batch)), batch => batch.state === 'done')
    .then(changed, problem => fill(shown, notice('bad', problem.message)));
  const [latest] = (await get(`${path}/batches`)).items;
  if (latest) follow(latest);
  let key = newKey();
  const zip = field('The zip', 'zip', { type: 'file', required: true, accept: '.zip', full: true, onchange: () => { key = newKey(); },
    hint: 'As Canvas, Moodle, Brightspace, Blackboard or Gradescope gives it, or a file for each student' });
  return [h('h2', 'Grade a class’s zip'), form([zip], 'Upload and grade', async entered => {
    follow(await api('POST', `${path}/batches`, entered.zip[0], { headers: { 'Idempotency-Key': key, 'Content-Type': 'application/zip' } }));
  }), shown];
}

function regradeView(course, regrade, apply) {
  if (!regrade.changes) return progress(regrade.state === 'applying' ? 'Applying' : 'Working out the preview', regrade);
  if (regrade.state === 'outdated') return null;
  const ready = regrade.state === 'ready';
  const moved = sign => regrade.changes.filter(line => Math.sign((line.after ?? 0) - (line.before ?? 0)) === sign).length;
  return [
    notice(ready ? '' : 'good', ready ? `By version ${regrade.version}, ${moved(1)} would gain and ${moved(-1)} would lose. Nothing has changed yet.`
      : `Regraded by version ${regrade.version}: ${moved(1)} gained and ${moved(-1)} lost.`),
    regrade.changes.length > 0 && searchable('the changes', [
      ['Student', line => link(course.path + at`/students/${line.student}`, line.student)], ['Before', line => points(line.before), 'number'],
      ['After', line => points(line.after), 'number'], ['Note', line => [line.overridden && 'Their override stays. ', line.note]],
    ], regrade.changes, line => [line.student]),
    ready && h('p', action('Apply the regrade', apply, { kind: 'primary' })),
  ];
}

async function regrades(course, path, changed) {
  const shown = h('div');
  function follow({ id }) {
    const apply = () => api('POST', at`/regrades/${id}/apply`).then(follow);
    watch(at`/regrades/${id}`, shown, regrade => fill(shown, regradeView(course, regrade, apply)), regrade => regrade.changes)
      .then(changed, problem => fill(shown, notice('bad', problem.message)));
  }
  const [latest] = (await get(`${path}/regrades`)).items;
  if (latest) follow(latest);
  return [h('h2', 'Regrade'), h('p.soft', 'After the exercise or its rules have changed, grade the earlier attempts again. You first see who would gain or lose.'),
    action('Preview a regrade', () => api('POST', `${path}/regrades`).then(follow)), shown];
}

export default async function page({ course, id }) {
  const path = course.path + at`/exercises/${id}`;
  const exercise = (await get(`${course.path}/exercises`)).items.find(one => one.id === id) ?? await get(path);
  let changed;
  const charts = await section(refresh => {
    changed = refresh;
    return statistics(path);
  });
  return {
    title: `Results of ${exercise.title}`,
    content: [
      h('div.row.spread', h('h1', exercise.title), h('div.row', link(path, 'Open', 'button'), course.instructor && link(`${path}/edit`, 'Edit', 'button'))),
      exercise.loadError && notice('warn', exercise.loadError), charts, await batches(course, path, changed), course.instructor && await regrades(course, path, changed),
    ],
  };
}
