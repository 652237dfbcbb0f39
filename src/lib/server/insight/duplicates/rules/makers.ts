import { quoted } from '$lib/contract/wording';
import { isEnglish, isEveryday } from '../english';
import type { Name } from '../names';
import { groupBy, type Rule } from '../rule';

/** Makers whose name is commonly put before that of a product. Those on one line are one maker. */
const MAKERS = [
	['amazon', 'aws'],
	['microsoft', 'ms'],
	...(
		'adobe apache apple atlassian autodesk cisco eclipse gnu google hashicorp ibm intel ' +
		'jetbrains mozilla nvidia oracle redhat sap vmware'
	)
		.split(' ')
		.map((maker) => [maker])
];
const MAKER_OF = new Map(MAKERS.flatMap((names) => names.map((name) => [name, names] as const)));
/** What ends more names than this is a sort of thing, which many makers have: cli, sql. */
const MOST_OTHER_USES = 1;

function endings({ spellings, spelling }: Name): string[] {
	let start = 0;
	return spellings.slice(0, -1).map((word) => spelling.slice((start += word.length)));
}

function makerOf({ words }: Name): string[] | undefined {
	return words.length > 1 ? MAKER_OF.get(words[0] ?? '') : undefined;
}

/** Google Maps is one among many maps, and so is whatever is named with a plain plural. */
function isPlainWords({ words, singulars }: Name): boolean {
	const isPlural = words.length === 2 && words[1] !== singulars[1] && isEnglish(singulars[1] ?? '');
	return isPlural || singulars.slice(1).every(isEveryday);
}

export const makers: Rule = function* ({ names, spelt }) {
	const products = yield* groupBy(names, (name) =>
		makerOf(name) ? endings(name).slice(0, 1) : []
	);
	const byEnding = yield* groupBy(names, (name) =>
		endings(name).filter((end) => products.has(end))
	);
	for (const [product, branded] of products) {
		for (const second of branded) {
			const maker = makerOf(second);
			const twin = branded.find((name) => makerOf(name) === maker);
			if (twin && twin.words[0] !== second.words[0]) {
				const reason = 'They differ only in the maker’s name';
				yield { first: twin, second, reason, score: 0.8, difference: 'abbreviation' };
			}
			const otherUses = byEnding.get(product)?.filter((name) => makerOf(name) !== maker) ?? [];
			const isOwnName =
				otherUses.length <= MOST_OTHER_USES &&
				!isPlainWords(second) &&
				branded.every((name) => makerOf(name) === maker);
			for (const first of spelt.get(product) ?? []) {
				yield {
					first,
					second,
					score: isOwnName ? 0.74 : 0.5,
					reason: `One only adds the maker, ${quoted(second.words[0] ?? '')}`,
					difference: 'added_word',
					narrower: second,
					ambiguous: first,
					mayBeChance: true
				};
			}
		}
		yield null;
	}
};
