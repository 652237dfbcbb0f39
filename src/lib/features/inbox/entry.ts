import type { InboxRow } from '$lib/contract/inbox';
import type { Proposal } from '$lib/contract/proposal';
import type { OperationRequest } from '$lib/contract/requests';
import type { Action } from '$lib/ui/action';
import type { Tone } from '$lib/ui/Badge.svelte';
import type { Task } from '../tag-editing/actions.svelte';

/** It runs a `request` at once, opens a `task`'s dialog, or goes to `href`. */
export interface Answer extends Pick<Action, 'label' | 'icon' | 'keys'> {
	/** What it will do. One that runs at once says so in numbers. */
	consequence: string;
	request?: OperationRequest;
	task?: Task;
	href?: string;
	/** Asks for the reason to decline this. */
	declines?: Proposal;
	/** What "and always" adds, and the request that does both. */
	always?: { label: string; request: OperationRequest };
	/** What holds from now on, even without "and always". */
	lasts?: string;
}

/** A row of any sort, as the page shows it. */
export interface Entry {
	id: string;
	row: InboxRow;
	name: string;
	href: string;
	badge: { label: string; tone: Tone };
	/** Why it is here. */
	facts: string;
	origin?: { label: string; href: string; at: string };
	titles?: string[];
	/** Missing while the server works it out. */
	likely?: Answer;
	others: Answer[];
}

export type Description = Omit<Entry, 'id' | 'row'>;
