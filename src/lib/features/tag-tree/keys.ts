import type { Action } from '$lib/ui/action';
import type { Organiser } from './organiser.svelte';

/** What the keys and the palette can do on the tree page just now. */
export function pageActions(organiser: Organiser): Action[] {
	const { side, selection } = organiser;
	const { cursor } = side;
	const other = organiser.opposite(side);
	const onSelection = selection ? organiser.on(selection) : [];
	return [
		{ label: 'Next tag', keys: 'j', isRepeatable: true, run: () => side.goTo(side.index + 1) },
		{ label: 'Previous tag', keys: 'k', isRepeatable: true, run: () => side.goTo(side.index - 1) },
		{
			label: other === organiser.branches ? 'Go to the tree' : 'Go to the unplaced tags',
			keys: 't',
			run: () => (organiser.side = other).goTo(other.index)
		},
		{
			label: 'Search this side',
			keys: '/',
			run: () => document.querySelector<HTMLElement>('[data-pane=active] [data-search]')?.focus()
		},
		{
			label: 'Select this tag',
			keys: 'x',
			role: 'editor',
			disabled: !cursor,
			run: () => cursor && side.picks.toggle(cursor, false)
		},
		{
			label: 'Select all that match',
			keys: 'a',
			role: 'editor',
			run: () => side.selectAll()
		},
		...(cursor ? organiser.onRow(side, cursor, selection) : onSelection)
	];
}
