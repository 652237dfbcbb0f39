import { parse } from 'csv-parse/sync';
import type { OperationRequest } from '../../src/lib/contract/requests';
import { USUAL_STEPS } from '../../src/lib/contract/tidy';

export const TAGS_IN_RULES = 220;

export function commonestTags(csv: string, count: number): string[] {
	const uses = new Map<string, number>();
	for (const { tags } of parse<{ tags: string }>(csv, { columns: true }))
		for (const tag of tags.split('|')) uses.set(tag, (uses.get(tag) ?? 0) + 1);
	return [...uses]
		.sort(([, first], [, second]) => second - first)
		.slice(0, count)
		.map(([tag]) => tag);
}

/** 200 rules about the commonest tags, in the mix that a tended library might have. */
export function rulesAbout(tags: string[]): OperationRequest[] {
	const broad = (at: number): string[] => [tags[at % 20]];
	return [
		{ steps: USUAL_STEPS },
		...tags.slice(20, 100).map((tag) => ({ when: { title_words: tag }, add: [tag] })),
		...tags.slice(100, 200).map((tag, at) => ({ when: { tag: [tag] }, add: broad(at) })),
		...tags
			.slice(200, 215)
			.map((tag, at) => ({ when: { tag: [tag], not_tag: [tags[20 + at]] }, add: broad(at) })),
		...tags
			.slice(215, 219)
			.map((tag, at) => ({ when: { tag: [tag] }, add: broad(at), remove: [tag] }))
	].map((rule) => ({ kind: 'save_rule', ...rule }));
}
