import type { CreateQueryResult } from '@tanstack/svelte-query';
import type { Effect } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import type { TidiedName } from '$lib/contract/rule';
import { may } from '$lib/shared/account/account';
import { apiQuery } from '$lib/shared/api/query';
import { quietPreview } from '$lib/shared/operations/quiet-preview';
import type { ItemDraft } from './draft.svelte';

interface RuledTag {
	name: string;
	rule: string;
}

/** What rules will do when a draft is saved. It only informs: the save neither waits for it nor sends it. */
export class RuleForecast {
	readonly #draft: ItemDraft;
	readonly #preview: CreateQueryResult<Effect>;

	constructor(draft: ItemDraft, request: () => OperationRequest) {
		this.#draft = draft;
		const rules = apiQuery('GET /api/rules/count', () => ({ meta: { ignore: () => true } }));
		this.#preview = quietPreview(() =>
			may('editor') && draft.isChanged && (rules.isError || rules.data?.running) ? request() : null
		);
	}

	/** The preview lags behind the form, so a tag that has been typed or declined since is left out. */
	get joining(): RuledTag[] {
		const { tags, declined } = this.#draft;
		const settled = [...tags.map(({ text }) => text), ...declined];
		return this.#changes('added').filter(({ name }) => !settled.includes(name));
	}

	get leaving(): RuledTag[] {
		return this.#changes('removed');
	}

	get tidied(): TidiedName[] {
		return this.#effect?.tidied_names ?? [];
	}

	/** Tags that there is no point in suggesting. */
	get decided(): string[] {
		return [
			...this.joining.map(({ name }) => name),
			...this.tidied.map(({ to }) => to),
			...this.#draft.declined
		];
	}

	get #effect(): Effect | undefined {
		return this.#draft.isChanged ? this.#preview.data : undefined;
	}

	#changes(side: 'added' | 'removed'): RuledTag[] {
		const rules = this.#effect?.rules ?? [];
		return rules.flatMap((rule) => rule[side].map((name) => ({ name, rule: rule.text })));
	}
}
