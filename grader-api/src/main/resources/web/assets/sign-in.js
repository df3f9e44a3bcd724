// Gets a session by a one-time link or a password; and a new one, without leaving the page, when it has ended.
import { h, fill, notice } from './dom.js';
import { api, at, get, session } from './api.js';
import { action, cancel, dialog, field, form } from './forms.js';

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

const hasProvider = () => fetch('/oidc').then(response => response.ok, () => false);

const providerLink = (text, next, attributes) => h('p', h('a.button.primary', { href: `/oidc/login?${new URLSearchParams({ next })}`, ...attributes }, text));

/** The provider's button; or one for each course, if the provider has found the person in several. */
function providerLinks(next) {
  const courses = new URLSearchParams(location.search).get('courses')?.split(',');
  return courses ? [h('p', 'You are in several courses. Choose one.'), courses.map(id => providerLink(id, at`/courses/${id}`))]
    : providerLink('Sign in with your university account', next);
}

let renewal = null;

async function renew() {
  // Another tab may have signed in, which gives the cookie a new CSRF token.
  const found = await current();
  if (found?.user === session.user && found.csrf !== session.csrf) return Object.assign(session, found);
  const provider = await hasProvider();
  async function resume(close) {
    const renewed = await current();
    if (renewed?.user !== session.user) throw new Error(`You are not signed in as ${session.user} yet.`);
    close(Object.assign(session, renewed));
  }
  return dialog('Sign in again', close => [h('p', 'Your session has ended. What you typed is kept.'),
    provider && [providerLink('Sign in with your university account, in a new tab', location.pathname, { target: '_blank' }),
      h('p', action('I have signed in there', () => resume(close)))],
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
    const provider = await hasProvider() && providerLinks(invited ? '/' : location.pathname + location.search);
    await ask(main, 'Sign in', done => [refusal && notice('bad', refusal), provider, passwordForm(done),
      h('p.soft', 'No password, or forgotten it? Ask your instructor for a sign-in link, or open the exercise from your LMS.')]);
  }
  session.renew = () => (renewal ??= renew().finally(() => { renewal = null; }));
  return invited ? '/' : location.pathname + location.search;
}
