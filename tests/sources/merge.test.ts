import { expect, test } from 'vitest';
import { merge } from '$lib/server/exchange/sync/merge';

/** Active tags, but for these. */
const INACTIVE = {
	js: ['merged', 'javascript'],
	old: ['retired'],
	spam: ['retired'],
	pycon2010: ['retired', 'pycon', '2010'],
	undone: ['removed']
};
const NAMES = ['x', 'javascript', 'pycon', '2010', '$option', ...Object.keys(INACTIVE)];
const keyOf = (name) => NAMES.indexOf(name) + 1;
const TAGS = NAMES.map((text) => {
	const [status = 'active', ...next] = INACTIVE[text] ?? [];
	const retirement = status === 'retired' && !next[0] && { seq: 5, always: text === 'spam' };
	return { key: keyOf(text), text, status, next: next.map(keyOf), retirement };
});
const tag = (key) => TAGS[key - 1];
const line = (key) => [tag(key), ...tag(key).next.flatMap(line)];
const targets = (key) => line(key).filter(({ status }) => ['active', 'removed'].includes(status));

/**
 * A link is its tag's name, then any of: a state, `pushed`, `as:id` and `@seq`. The log is the standing
 * changes in order, from seq 1: `edit +x`, `pull -x`, or `edit =x` for one that found x there.
 */
function merged({ links = [], held = [], log = [], formerlyHeld = [] }) {
	const changes = log.map((change, at) => {
		const [, origin, sign, name] = change.match(/(\w+) (.)(.+)/);
		return { seq: at + 1, origin, tag: keyOf(name), isGiven: sign !== '-', isChange: sign !== '=' };
	});
	const synced = links.map((link) => {
		const [name, ...marks] = link.split(' ');
		const mark = (prefix) => marks.find((each) => each.startsWith(prefix))?.slice(prefix.length);
		return {
			id: mark('as:') ?? name,
			tag: keyOf(name),
			state: marks.find((each) => ['added', 'dropped', 'gone', 'removed'].includes(each)),
			isPushed: marks.includes('pushed'),
			seq: Number(mark('@') ?? 0)
		};
	});
	const { add, remove, withdrawn, lost, stray, unsent } = merge(
		{ links: synced, held: new Set(held.map(keyOf)), formerlyHeld: formerlyHeld.map(keyOf) },
		{
			...{ tag, line, targets },
			deadEnds: (key) => line(key).filter(({ retirement }) => retirement),
			isRightFor: (id, { text }) => id.toLowerCase() === text,
			isUntidied: () => false,
			regainsName: () => false,
			maySend: ({ text }) => !text.startsWith('$'),
			origins: (target) => changes.filter((change) => line(change.tag).includes(target))
		}
	);
	return [
		...add.map(({ tag, replaces, reuses }) =>
			replaces ? `move ${replaces.id} to ${tag.text}` : `add ${reuses?.id ?? tag.text}`
		),
		...remove.map(({ id }) => `remove ${id}`),
		...withdrawn.map(({ id }) => `withdraw ${id}`),
		...lost.map(({ id }) => `pull ${id} again`),
		...stray.map((key) => `drop ${tag(key).text} here`),
		...unsent.map((key) => `give ${tag(key).text} back`)
	].join(', ');
}

// prettier-ignore
test.each([
	['nothing differs', { links: ['x'], held: ['x'] }, ''],
	['a person adds', { held: ['x'], log: ['edit +x'] }, 'add x'],
	['a link that was pushed for an undone change is not moved to a dropped tag', { links: ['javascript dropped', 'js pushed'], held: ['javascript'], log: ['pull +javascript'] }, 'remove js'],
	['one that a person gave is', { links: ['javascript dropped', 'js pushed'], held: ['javascript'], log: ['pull +javascript', 'edit +js'] }, 'move js to javascript'],
	['an import adds', { held: ['x'], log: ['import +x'] }, 'add x'],
	['a person removes', { links: ['x'], log: ['pull +x', 'edit -x'] }, 'remove x'],
	['a person sets an option', { held: ['$option'], log: ['edit +$option'] }, ''],
	['the source adds', { links: ['x added'] }, ''],
	['the source drops', { links: ['x dropped'], held: ['x'], log: ['edit +x'] }, ''],
	['a pull’s addition is undone', { links: ['x'] }, 'pull x again'],
	['so is the making of its tag', { links: ['undone'] }, 'pull undone again'],
	['a pull’s drop is undone', { links: ['x gone @1'], held: ['x'], log: ['pull +x'] }, 'drop x here'],
	['and the item is saved', { links: ['x gone @1'], held: ['x'], log: ['pull +x', 'edit =x'] }, 'drop x here'],
	['the drop had overruled an edit', { links: ['x gone @1'], held: ['x'], log: ['edit +x'] }, 'drop x here'],
	['a person adds what was dropped', { links: ['x gone @1'], held: ['x'], log: ['pull +x', 'pull -x', 'edit +x'] }, 'add x'],
	['an undone pull had overruled a removal', { links: ['x @2'], log: ['pull +x', 'edit -x'] }, 'pull x again'],
	['an old pull is redone', { held: ['x'], log: ['pull +x'] }, 'drop x here'],
	['and its tag is merged', { held: ['javascript'], log: ['pull +js', 'curation +javascript'] }, 'drop javascript here'],
	['nothing explains a tag', { held: ['x'] }, ''],
	['a pushed addition is undone', { links: ['x pushed'] }, 'remove x, withdraw x'],
	['a pushed addition is taken off by hand', { links: ['x pushed'], log: ['edit +x', 'edit -x'] }, 'remove x'],
	['a pushed removal stands', { links: ['x removed'], log: ['pull +x', 'edit -x'] }, ''],
	['a pushed removal is undone', { links: ['x removed'], held: ['x'], log: ['pull +x'] }, 'add x'],
	['and so is its pull', { links: ['x removed'] }, 'add x'],
	['its pull is redone after it', { links: ['x removed'], held: ['x'], log: ['edit -x', 'pull +x'] }, 'drop x here'],
	['a tag is renamed', { links: ['x as:former'], held: ['x'] }, 'move former to x'],
	['a pushed rename is undone', { links: ['x as:X removed', 'x as:later pushed'], held: ['x'] }, 'add X, remove later, withdraw later'],
	['a tag is merged', { links: ['js'], held: ['javascript'] }, 'move js to javascript'],
	['and its survivor is taken off', { links: ['js'], log: ['pull +js', 'edit -javascript'] }, 'remove js'],
	['a person’s tag is merged', { held: ['javascript'], log: ['edit +js', 'curation -js', 'curation +javascript'] }, 'add javascript'],
	['a replacement outlasts what it replaced', { held: ['x'], log: ['curation +x'] }, 'add x'],
	['a tag is retired', { links: ['old'], held: ['old'] }, 'remove old'],
	['a retired name arrives', { links: ['old added'] }, ''],
	['and is pulled', { links: ['old @5'], held: ['old'] }, ''],
	['and that pull is undone', { links: ['old @5'] }, 'pull old again'],
	['taking it off is pushed, and undone', { links: ['old removed @5'], held: ['old'] }, 'add old'],
	['a name that is always taken off is pulled', { links: ['spam @5'], held: ['spam'] }, 'remove spam'],
	['a tag is split', { links: ['pycon2010'], held: ['pycon2010', 'pycon', '2010'] }, 'move pycon2010 to pycon, add 2010'],
	['and one part is taken off', { links: ['pycon2010'], held: ['pycon2010', '2010'], log: ['edit -pycon'] }, 'move pycon2010 to 2010'],
	['an item comes back', { links: ['javascript'], formerlyHeld: ['javascript', 'x'], log: ['edit +x'] }, 'pull javascript again, give x back']
])('%s', (_, item, expected) => {
	expect(merged(item)).toBe(expected);
});
