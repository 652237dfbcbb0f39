import type { Forest } from '$lib/shared/tags/forest';

/** Rows of the keyboard, less the letters that the page and the shell use. */
const ROWS = ['qwerty', 'asdfh', 'zxcvbn'];
const MOST_WITHOUT_KEYS = 6;

export interface KeyedGroup {
	id: string;
	text: string;
	allowsOne: boolean;
	choices: { text: string; key?: string }[];
	/** How many tags it has, including those that are not among the choices. */
	size: number;
}

/** Tags keep the order in which they were first shown, or the keys would move as the counts grow. */
export function steadyGroupKeys(): (forest: Forest) => KeyedGroup[] {
	let shown: KeyedGroup[] = [];
	return (forest) => (shown = keyedGroups(forest, shown));
}

/** Each required group's most used tags. A group has a row of keys, and a large one any spare rows. */
function keyedGroups(forest: Forest, earlier: KeyedGroup[]): KeyedGroup[] {
	const required = forest.groups.filter(({ group }) => group?.required);
	const rows = [...ROWS];
	return required.map(({ id, text, group }, place) => {
		const members = forest.membersOf(id).map((member) => member.text);
		const known = earlier.find((other) => other.id === id)?.choices.map((one) => one.text) ?? [];
		const names = [...new Set([...known.filter((name) => members.includes(name)), ...members])];
		let keys = rows.shift() ?? '';
		while (keys.length < names.length && rows.length >= required.length - place)
			keys += rows.shift();
		const choices = names
			.slice(0, keys.length || MOST_WITHOUT_KEYS)
			.map((name, at) => ({ text: name, key: keys[at] }));
		return { id, text, allowsOne: !!group?.at_most_one, choices, size: names.length };
	});
}
