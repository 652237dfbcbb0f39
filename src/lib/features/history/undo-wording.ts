import type { Operation } from '$lib/contract/operation';
import { counted } from '$lib/contract/wording';
import { undoVerb } from '$lib/shared/operations/undo';

const DESCRIPTIONS = {
	Undo: 'What it changed is put back. Later work is kept.',
	Redo: 'This makes the change again, to the same tags and items. The current policy and locks apply.'
};

export function undoWording(
	operations: Operation[]
): Record<'verb' | 'title' | 'description', string> {
	const [first] = operations;
	if (first && operations.length === 1) {
		const verb = undoVerb(first);
		return { verb, title: `${verb} this change?`, description: DESCRIPTIONS[verb] };
	}
	return {
		verb: 'Undo',
		title: `Undo ${counted(operations.length, 'change')}?`,
		description: 'They are undone in one step. Other work is kept.'
	};
}

/** What is not plain from the list of a selection. */
export function undoCaveats(operations: Operation[]): string[] {
	if (operations.length < 2) return [];
	const undone = operations.filter(({ is_undone }) => is_undone).length;
	const ids = new Set<string | null>(operations.map(({ id }) => id));
	const undos = operations.filter(
		(one) => !one.is_undone && undoVerb(one) === 'Redo' && !ids.has(one.undoes)
	).length;
	return [
		undone > 0 &&
			`${counted(undone, 'of them is', 'of them are')} already undone, and will stay undone.`,
		undos > 0 &&
			`${counted(undos, 'of them is an undo', 'of them are undos')}. Undoing an undo redoes the original change, unless you selected that change too.`
	].flatMap((caveat) => caveat || []);
}
