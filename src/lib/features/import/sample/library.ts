import { searchKey } from '$lib/contract/text-keys';
import { LOCKED } from '$lib/contract/tag';
import { NEXT_WEEK, UNTAGGED, type Article } from './articles';
import { FORMS } from './forms';
import { SUBJECTS } from './subjects';

export const SAMPLE_NAME = 'Sample library';

const OPTION_SHARES = { $featured: 0.07, $archived: 0.05, [LOCKED]: 0.03 };
const CERTIFIED_SHARE = 0.4;

interface Edition {
	withLocks: boolean;
	/** As exported a week later, with a few more articles. */
	isNewer?: boolean;
}

function row(type: string, { title, description, tags }: Article): object {
	const ref = searchKey(title).replace(/\W+/g, '-');
	const url = `https://example.com/${type}s/${ref}`;
	return { type, ref, title, description: `${description} (A made-up sample.)`, url, tags };
}

/** Each form names another pair of a subject's topics, so no two descriptions are the same. */
function describe(wording: string, topics: string[], formIndex: number): string {
	const gap = 1 + Math.floor(formIndex / topics.length);
	const pair = [formIndex, formIndex + gap].map((index) => topics[index % topics.length]);
	return wording.replaceAll('{}', () => pair.shift()!);
}

/** The same file every time, so that loading it twice changes nothing. */
export function sampleFile({ withLocks, isNewer }: Edition): File {
	let seed = 1;
	const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
	const uses = new Map<string, number>();
	// The other spellings take turns, so that each appears, and the usual one has the rest.
	const spell = (tag: string): string => {
		const [usual = tag, ...others] = tag.split('|');
		const use = uses.get(tag) ?? 0;
		uses.set(tag, use + 1);
		const isOther = use % 2 === 1 && (use < 2 * others.length || random() < 0.5);
		return (isOther && others[(use >> 1) % others.length]) || usual;
	};

	const items = FORMS.flatMap((form, formIndex) =>
		Object.entries(SUBJECTS).map(([subject, { tags, topics }], subjectIndex) => {
			const title = form.title.replace('{}', subject).replace(/^./, (first) => first.toUpperCase());
			const wording = form.descriptions[subjectIndex % form.descriptions.length]!;
			const shares = {
				...OPTION_SHARES,
				$certificate: form.type === 'course' ? CERTIFIED_SHARE : 0
			};
			const options = Object.entries(shares).filter(
				([name, share]) => random() < share && (withLocks || name !== LOCKED)
			);
			return row(form.type, {
				title,
				description: describe(wording, topics, formIndex),
				tags: [...[...tags, ...form.tags].map(spell), ...options.map(([name]) => name)]
			});
		})
	);
	for (const article of [...UNTAGGED, ...(isNewer ? NEXT_WEEK : [])])
		items.push(row('article', article));
	return new File([JSON.stringify(items)], `${SAMPLE_NAME}.json`);
}
