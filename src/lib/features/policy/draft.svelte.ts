import { LIMITS } from '$lib/contract/limits';
import { distinctNames, nameProblem, tidyName } from '$lib/contract/names';
import type { Policy } from '$lib/contract/policy';
import { formatNumber } from '$lib/ui/format';

/** The fields as typed. One that is absent is untouched, follows the saved policy, and is not sent. */
interface Typed {
	creation?: Policy['creation'];
	blocked?: string;
	most?: string;
}

export class PolicyDraft {
	typed = $state<Typed>({});

	readonly edits: Partial<Policy> = $derived.by(() => {
		const { creation, blocked, most } = this.typed;
		const edits: Partial<Policy> = {};
		if (creation) edits.creation = creation;
		if (blocked !== undefined)
			edits.blocked_names = distinctNames(blocked.split('\n').map(tidyName).filter(Boolean));
		if (most !== undefined) edits.most_tags_per_item = most.trim() ? Number(most) : null;
		return edits;
	});

	get blockedProblem(): string | undefined {
		return this.edits.blocked_names?.map(nameProblem).find(Boolean) ?? undefined;
	}

	get mostProblem(): string | undefined {
		const most = this.edits.most_tags_per_item ?? 1;
		if (Number.isInteger(most) && most >= 1 && most <= LIMITS.tagsPerItem) return undefined;
		return `Give a whole number from 1 to ${formatNumber(LIMITS.tagsPerItem)}, or leave it empty.`;
	}

	reset(): void {
		this.typed = {};
	}
}
