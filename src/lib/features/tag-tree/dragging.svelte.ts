import type { HTMLAttributes } from 'svelte/elements';
import type { TreeTag } from '$lib/contract/tag';
import { counted } from '$lib/contract/wording';
import type { Action } from '$lib/ui/action';
import type { Organiser } from './organiser.svelte';
import type { Side } from './side.svelte';

const LINGER_MS = 700;

/** Picks up a row, or the selection that it is in, and shows a label for it at the pointer. */
export function startDrag(event: DragEvent, organiser: Organiser, side: Side, tag: TreeTag): void {
	const { dataTransfer } = event;
	if (!dataTransfer || event.target !== event.currentTarget) return;
	organiser.drag(side, tag);
	const count = side.picks.has(tag) ? side.count : 1;
	const label = document.body.appendChild(document.createElement('div'));
	label.className =
		'fixed -top-20 max-w-64 truncate rounded-md bg-accent px-2.5 py-1 font-medium text-on-accent';
	label.textContent = count > 1 ? counted(count, 'tag') : tag.text;
	dataTransfer.effectAllowed = 'move';
	// Firefox starts no drag without data.
	dataTransfer.setData('application/x-tagwright-tags', tag.id);
	dataTransfer.setDragImage(label, 0, 0);
	setTimeout(() => label.remove());
}

/** Places that dragged tags can be dropped on, and the one that they are over. */
export class DropTarget<Place> {
	over = $state.raw<Place>();
	readonly #onlinger: ((place: Place) => void) | undefined;
	#since = 0;

	constructor(onlinger?: (place: Place) => void) {
		this.#onlinger = onlinger;
	}

	/** `action` says what a drop there would do, if anything. */
	handlers(place: Place, action: () => Action | undefined): HTMLAttributes<HTMLElement> {
		const ondragover = (event: DragEvent): void => {
			if (this.over !== place) {
				if (!action()) return;
				[this.over, this.#since] = [place, event.timeStamp];
			} else if (event.timeStamp - this.#since > LINGER_MS) {
				this.#since = Infinity;
				this.#onlinger?.(place);
			}
			event.preventDefault();
		};
		return {
			ondragenter: ondragover,
			ondragover,
			ondragleave: ({ currentTarget, relatedTarget }) => {
				if (this.over === place && !currentTarget.contains(relatedTarget as Node | null))
					this.over = undefined;
			},
			ondrop: (event) => {
				event.preventDefault();
				this.over = undefined;
				action()?.run();
			}
		};
	}
}
