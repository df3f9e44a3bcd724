// Gets a session by a one-time link or a password; and a new one, without leaving the page, when it has ended.
import { h, fill, notice } from './dom.js';
import { api, get, session } from './api.js';
import { cancel, dialog, field, form } from './forms.js';

const begin = async body => Object.assign(session, await api('POST', '/session', body));

function current() {
  return get('/session', { renews: false }).catch(problem => {
    if (problem.status !== 401) throw problem;
  });
}

function passwordForm(done, user, ...beside) {
  return form([
    field('User', 'user', { required: true, autocomplete: 'username', autocapitalize: 'off', value: user, readonly: Boolean(user) }),
    field('Password', 'password', { type: 'password', required: true, autocomplete: 'current-password' }),
  ], 'Sign in', async (entered, element) => {
    try {
      await begin(entered);
    } catch (problem) {
      const { courses } = problem.details;
      if (courses) element.querySelector('.fields').append(field('Course', 'course', { options: courses }));
      throw problem;
    }
    done(true);
  }, beside);
}

let renewal = null;

async function renew() {
  // Another tab may have signed in, which gives the cookie a new CSRF token.
  const found = await current();
  if (found?.user === session.user && found.csrf !== session.csrf) return Object.assign(session, found);
  return dialog('Sign in again', close => [h('p', 'Your session has ended. What you typed is kept.'),
    passwordForm(close, session.user, cancel(close))]);
}

function ask(main, title, content) {
  document.title = `${title} · Grader`;
  return new Promise(done => fill(main, h('div.card.narrow', h('h1', title), content(done))));
}

/** A mail scanner that opens a link must not use it up, so only the one that the console shows needs no click. */
async function redeem(main) {
  const invitation = location.hash.slice(1);
  if (location.pathname === '/start') return begin({ invitation });
  return ask(main, 'Welcome', done => [h('p', 'This link signs you in, once. You then choose a password.'),
    form([], 'Continue', async () => done(await begin({ invitation })), h('a', { href: '/' }, 'I have a password'))]);
}

/** Gives the path to show, once there is a session. */
export async function signIn(main) {
  const invited = ['/start', '/welcome'].includes(location.pathname);
  let refusal;
  if (invited && location.hash) await redeem(main).catch(problem => { refusal = problem.message; });
  if (!session.user) Object.assign(session, await current());
  if (!session.user) {
    await ask(main, 'Sign in', done => [refusal && notice('bad', refusal), passwordForm(done),
      h('p.soft', 'No password, or forgotten it? Ask your instructor for a sign-in link, or open the exercise from your LMS.')]);
  }
  session.renew = () => (renewal ??= renew().finally(() => { renewal = null; }));
  return invited ? '/' : location.pathname + location.search;
}
