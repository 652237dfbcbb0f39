import { CONFIDENCES, DIFFERENCES } from '$lib/contract/duplicates';
import { urlState } from '$lib/shared/navigation/url-state';

/** The view and the filter that both views share, which live in the address. */
export const duplicateFilter = {
	get view(): 'queue' | 'list' {
		return urlState.oneOf('view', ['queue', 'list']);
	},

	get params(): Record<'query' | 'confidence' | 'difference', string> {
		return {
			query: urlState.get('query'),
			confidence: urlState.oneOf('confidence', ['', ...CONFIDENCES]),
			difference: urlState.oneOf('difference', ['', ...DIFFERENCES])
		};
	},

	get isSet(): boolean {
		return Object.values(duplicateFilter.params).some(Boolean);
	},

	clear(): void {
		urlState.setFilter({ query: null, confidence: null, difference: null });
	}
};
