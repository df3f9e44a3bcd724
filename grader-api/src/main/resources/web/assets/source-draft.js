// An exercise or a rule file that is being edited. The draft remembers which saved version it started from, so that it
// cannot overwrite a later one unnoticed, even after a reload.
import { changedLines, isStale, unchangedSince } from './changes.js';
import { stored } from './store.js';

/** `saved` is the file as the service has it, with `source` and `etag`; or null if it is new. */
export function sourceDraft(name, saved) {
  const [text, storedBase] = [stored(...name), stored(...name, 'base')];
  let base = (text.get() !== null && storedBase.get()) || saved;
  return {
    text: () => text.get(),
    keep(typed) {
      text.set(typed);
      storedBase.set(base);
    },
    /** Starts again from this saved version. */
    reset(version) {
      base = version;
      text.set(null);
      storedBase.set(null);
    },
    /** Runs `send` with the headers for a safe save. If that is refused, it returns what has changed, as `load` finds it. */
    async save(send, load) {
      try {
        return await send(unchangedSince(base?.etag));
      } catch (problem) {
        if (!isStale(problem)) throw problem;
        const before = base?.source ?? '';
        base = await load();
        storedBase.set(base);
        return changedLines(before, base.source);
      }
    },
  };
}
