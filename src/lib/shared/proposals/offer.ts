import type { Action } from '$lib/ui/action';
import { may } from '../account/account';

/** Whether this person's changes to the vocabulary are proposals. */
export function onlyProposes(): boolean {
	return may('editor') && !may('administrator');
}

/** An administrator's action, which an editor is offered under the other label. */
export function orPropose(action: Action, label: string): Action {
	return { ...action, role: 'editor', ...(onlyProposes() && { label }) };
}

/** The label of the one menu that holds an editor's actions, where an administrator has buttons. */
export function proposalMenu(): string | undefined {
	return onlyProposes() ? 'Propose a change' : undefined;
}
