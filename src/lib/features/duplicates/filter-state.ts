import {
	CONFIDENCES,
	DIFFERENCES,
	type Confidence,
	type Difference
} from '$lib/contract/duplicates';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';

/** The view and the filter that both views share, which live in the address. */
export const duplicateFilter = {
	get view(): 'queue' | 'list' {
		return urlState.oneOf('view', ['queue', 'list']);
	},

	get query(): string {
		return urlState.get('query');
	},

	get confidence(): Confidence | '' {
		return urlState.oneOf('confidence', ['', ...CONFIDENCES]);
	},

	get difference(): Difference | '' {
		return urlState.oneOf('difference', ['', ...DIFFERENCES]);
	},

	get params(): Params {
		const { query, confidence, difference } = duplicateFilter;
		return { query, confidence, difference };
	},

	get isSet(): boolean {
		return Object.values(duplicateFilter.params).some(Boolean);
	},

	clear(): void {
		urlState.setFilter({ query: null, confidence: null, difference: null });
	}
};
