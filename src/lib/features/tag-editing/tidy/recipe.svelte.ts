import { COMMAS_AND_SEMICOLONS, HASHES } from '$lib/contract/compound-names';
import { USUAL_STEPS, type TidyStep } from '$lib/contract/tidy';

export const SEPARATORS = [
	{ value: '', label: 'Leave as it is' },
	{ value: 'most_used', label: 'As in the most used spelling' },
	{ value: ' ', label: 'Always a space' },
	{ value: '-', label: 'Always a hyphen' },
	{ value: '_', label: 'Always an underscore' }
] as const;

type Separator = (typeof SEPARATORS)[number]['value'];

const BOXES = [
	['stripsHash', { strip_start: HASHES }],
	['stripsCommas', { strip_end: COMMAS_AND_SEMICOLONS }],
	['splitsCamelCase', { split: 'camel_case' }],
	['lowersCase', { case: 'lower' }]
] as const;

function separatorStep(separator: Separator): TidyStep[] {
	if (separator === '') return [];
	return [separator === 'most_used' ? { spelling: separator } : { separator }];
}

/** The choices that make a list of tidy steps. The steps run in the order that the fields show them. */
export class Recipe {
	stripsHash = $state(false);
	stripsCommas = $state(false);
	splitsCamelCase = $state(false);
	lowersCase = $state(false);
	separator = $state<Separator>('');
	find = $state('');
	replace = $state('');
	isRegex = $state(false);
	/** Stored steps that the fields cannot show in their order, as the API allows. They run last. */
	further = $state<{ step: TidyStep; isKept: boolean }[]>([]);

	constructor(steps: TidyStep[] = []) {
		const rest = this.#choose(steps);
		const [next] = rest;
		if (next && 'find' in next) {
			[this.find, this.replace, this.isRegex] = [next.find, next.replace, !!next.regex];
			rest.shift();
		}
		this.further = rest.map((step) => ({ step, isKept: true }));
	}

	chooseUsual(): void {
		this.#choose(USUAL_STEPS);
	}

	get steps(): TidyStep[] {
		const { find, replace, isRegex } = this;
		return [
			...BOXES.filter(([box]) => this[box]).map(([, step]) => step),
			...separatorStep(this.separator),
			...(find === '' ? [] : [{ find, replace, regex: isRegex }]),
			...this.further.filter(({ isKept }) => isKept).map(({ step }) => ({ ...step }))
		];
	}

	/** Makes the choices that the list starts with, and gives the rest of it. */
	#choose(steps: TidyStep[]): TidyStep[] {
		const rest = [...steps];
		const takes = (step: TidyStep): boolean =>
			JSON.stringify(rest[0]) === JSON.stringify(step) && !!rest.shift();
		for (const [box, step] of BOXES) if (takes(step)) this[box] = true;
		this.separator = SEPARATORS.find(({ value }) => separatorStep(value).some(takes))?.value ?? '';
		return rest;
	}
}
