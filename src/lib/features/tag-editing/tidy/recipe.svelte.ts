import { COMMAS_AND_SEMICOLONS, HASHES } from '$lib/contract/compound-names';
import type { TidyStep } from '$lib/contract/tidy';

export const SEPARATORS = [
	{ value: '', label: 'Leave as it is' },
	{ value: ' ', label: 'A space' },
	{ value: '-', label: 'A hyphen' },
	{ value: '_', label: 'An underscore' }
] as const;

/** The choices in the Tidy dialog. Its steps run in the order that the dialog shows them. */
export class Recipe {
	stripsHash = $state(false);
	stripsCommas = $state(false);
	lowersCase = $state(false);
	separator = $state<(typeof SEPARATORS)[number]['value']>('');
	find = $state('');
	replace = $state('');
	isRegex = $state(false);

	chooseUsual(): void {
		this.stripsHash = this.stripsCommas = this.lowersCase = true;
		this.separator = ' ';
	}

	get steps(): TidyStep[] {
		const { separator, find, replace, isRegex } = this;
		const steps: (TidyStep | false)[] = [
			this.stripsHash && { strip_start: HASHES },
			this.stripsCommas && { strip_end: COMMAS_AND_SEMICOLONS },
			this.lowersCase && { case: 'lower' },
			separator !== '' && { separator },
			find !== '' && { find, replace, regex: isRegex }
		];
		return steps.filter((step) => step !== false);
	}
}
