import type { Action } from '$lib/ui/action';
import { may } from '../account/account';
import { draft } from './draft';

/** Whether this person's changes to the vocabulary are proposals. */
export function onlyProposes(): boolean {
	return may('editor') && !may('administrator');
}

/** Whether a control that would change a tag at once must open a dialog, where that can be proposed. */
export function isProposing(): boolean {
	return onlyProposes() || !!draft.id;
}

/** An administrator's action, which an editor is offered under the other label. */
export function orPropose(action: Action, label: string): Action {
	return { ...action, role: 'editor', ...(onlyProposes() && { label }) };
}

/** The label of the one menu that holds an editor's actions, where an administrator has buttons. */
export function proposalMenu(): string | undefined {
	return onlyProposes() ? 'Propose a change' : undefined;
}
