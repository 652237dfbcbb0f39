import { listed, quoted } from '$lib/contract/wording';
import type { Forest } from '../tags/forest';
import type { Choice } from './entry.svelte';

/** Adds choices in turn, each in place of any others of a group that allows one, and says so. */
export function addOneOfEach(
	forest: Forest,
	held: Choice[],
	added: Choice[]
): { choices: Choice[]; note: string } {
	let choices = held;
	const notes: string[] = [];
	for (const choice of added) {
		// The widest such group holds the tags of those within it.
		const group = forest.groupsOf(choice.text).findLast(({ group }) => group?.at_most_one);
		const rivals = choices.filter(({ text }) => group && forest.groupsOf(text).includes(group));
		choices = [...choices.filter((other) => !rivals.includes(other)), choice];
		if (!group || rivals.length === 0) continue;
		const names = listed(rivals.map(({ text }) => text));
		notes.push(`${quoted(choice.text)} replaces ${names}, since ${quoted(group.text)} allows one.`);
	}
	return { choices, note: notes.join(' ') };
}
