// Deep Linking: an instructor, inside the LMS, chooses what it is to link to.
import { h, notice, tag } from '../dom.js';
import { api, at, get } from '../api.js';
import { returnChoice } from '../deep-link.js';
import { action, check, form } from '../forms.js';
import { link, reload } from '../links.js';
import { count } from '../words.js';
import { importer } from './importer.js';

export default async function page({ course, id }) {
  const path = course.path + at`/lms/deep-links/${id}`;
  const [{ several, wholePoints }, assignments, exercises] = await Promise.all([get(path), get(`${course.path}/assignments`), get(`${course.path}/exercises`)]);
  async function answer(chosen) {
    const of = kind => chosen.filter(one => one.startsWith(`${kind} `)).map(one => one.slice(kind.length + 1));
    return returnChoice(await api('POST', path, { assignments: of('assignment'), exercises: of('exercise') }));
  }
  const choices = (title, kind, items) => items.length > 0 && h('fieldset', h('legend', title), h('div.choices', items.map(item =>
    check([item.title, ' ', h('span.soft', `(${count(item.points, 'point')}) `), item.released === false && tag('Not released', 'warn')], 'chosen', { type: several ? 'checkbox' : 'radio', value: `${kind} ${item.id}` }))));
  return {
    title: 'Choose what to link to',
    content: [
      h('h1', 'Choose what to link to'),
      exercises.items.length === 0 ? [h('p', 'This course has no exercises yet.'), importer(course, reload)] : [
        form([choices('Assignments', 'assignment', assignments.items), choices('Exercises', 'exercise', exercises.items)], 'Add to the LMS',
          ({ chosen }) => (chosen.length > 0 ? answer(chosen) : notice('warn', 'Nothing is chosen.')), action('Cancel', () => answer([]))),
        wholePoints && h('p.soft', 'This LMS needs a whole maximum, and Moodle one of at most 100. So 2.5 points get a column out of 3, to which the LMS scales each grade.'),
        h('p.soft', 'To give several exercises one deadline and one grade, first ', link(`${course.path}/new-assignment`, 'make an assignment'), ', and then choose again from the LMS.'),
      ],
    ],
  };
}
