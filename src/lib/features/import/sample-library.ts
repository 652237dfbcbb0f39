import { searchKey } from '$lib/contract/text-keys';
import { LOCKED } from '$lib/contract/tag';
import { FORMS, SUBJECTS } from './sample-subjects';

export const SAMPLE_NAME = 'Sample library';

const OPTION_SHARES = { $featured: 0.07, $archived: 0.05, [LOCKED]: 0.03 };
const CERTIFIED_SHARE = 0.4;

/** The same file every time, so that loading it twice changes nothing. */
export function sampleFile({ withLocks }: { withLocks: boolean }): File {
	let seed = 1;
	const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
	const uses = new Map<string, number>();
	// The other spellings take turns, so that each appears, and the usual one has the rest.
	const spell = (tag: string): string | undefined => {
		const [usual, ...others] = tag.split('|');
		const use = uses.get(tag) ?? 0;
		uses.set(tag, use + 1);
		const isOther = use % 2 === 1 && (use < 2 * others.length || random() < 0.5);
		return (isOther && others[(use >> 1) % others.length]) || usual;
	};

	const items = FORMS.flatMap((form) =>
		Object.entries(SUBJECTS).map(([subject, tags]) => {
			const title = form.title.replace('{}', subject).replace(/^./, (first) => first.toUpperCase());
			const ref = searchKey(title).replace(/\W+/g, '-');
			const shares = {
				...OPTION_SHARES,
				$certificate: form.type === 'course' ? CERTIFIED_SHARE : 0
			};
			const options = Object.entries(shares).filter(
				([name, share]) => random() < share && (withLocks || name !== LOCKED)
			);
			return {
				type: form.type,
				ref,
				title,
				url: `https://example.com/${form.type}s/${ref}`,
				tags: [...[...tags, ...form.tags].map(spell), ...options.map(([name]) => name)]
			};
		})
	);
	return new File([JSON.stringify(items)], `${SAMPLE_NAME}.json`);
}
