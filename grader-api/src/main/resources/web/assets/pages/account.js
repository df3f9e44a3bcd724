import { h } from '../dom.js';
import { api, at, session } from '../api.js';
import { field, form } from '../forms.js';
import { tokens } from './tokens.js';

export function passwordCard() {
  return h('div.card', h('h2', session.fresh ? 'Choose a password' : 'Change your password'),
    h('p', 'You sign in as ', h('strong', session.user), session.course ? `. This password opens the course ${session.course} alone.` : '.'),
    form([
      !session.fresh && field('Current password', 'current', { type: 'password', required: true, autocomplete: 'current-password' }),
      field('New password', 'password', { type: 'password', required: true, minlength: 10, autocomplete: 'new-password', hint: 'At least 10 characters' }),
    ], 'Set the password', async (entered, element) => {
      Object.assign(session, await api('PUT', '/session/password', entered));
      element.reset();
      return 'Your password is set.';
    }));
}

export default async function page() {
  const path = at`/users/${session.user}/tokens`;
  return {
    title: 'Your account',
    content: [h('h1', 'Your account'), passwordCard(), h('h2', 'Tokens'),
      h('p.soft', 'A token lets a program use the ', h('a', { href: '/api/docs' }, 'API'), ' as you.'),
      await tokens(path, [], entered => api('POST', path, entered))],
  };
}
