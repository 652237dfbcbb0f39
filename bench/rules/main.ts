import type { Api } from '../../e2e/support/api';
import type { Item } from '../../src/lib/contract/item';
import type { OperationRequest } from '../../src/lib/contract/requests';
import { percentile, repeat, timed } from '../support/measure';
import { printFigures, type Figure } from '../support/report';
import { readCorpus, withTagwright } from '../support/tagwright';
import { measureInbox } from './inbox';
import { commonestTags, rulesAbout, TAGS_IN_RULES } from './rules';

const EDITS = 400;

const corpus = readCorpus();
const tags = commonestTags(corpus.content, TAGS_IN_RULES);

async function importWith(api: Api, rules: OperationRequest[]): Promise<number> {
	for (const text of tags) await api.operate({ kind: 'create_tag', text });
	for (const rule of rules) await api.operate(rule);
	return timed(async () => {
		const { result } = await api.importFile(corpus.name, corpus.content);
		console.error(`Rules changed ${result?.items_changed_by_rules ?? 0} items.`);
	});
}

function bySide(pairs: number[][]): number[][] {
	return [0, 1].map((side) => pairs.map((pair) => pair[side]));
}

/** The two consoles take turns, so that a busy moment slows both. */
async function editInTurns(apis: Api[], tag: string): Promise<number[][]> {
	const path = `/api/items?size=${EDITS}&not_tag=${encodeURIComponent(tag)}`;
	const items = await Promise.all(apis.map((api) => api.get<Item[]>(path)));
	const turns = await repeat(EDITS, (at) =>
		repeat(apis.length, (side) =>
			timed(() =>
				apis[side].operate({ kind: 'tag_items', item_ids: [items[side][at].id], add: [tag] })
			)
		)
	);
	return bySide(turns);
}

function beside(name: string, [plain, ruled]: number[][], times?: number): Figure[] {
	const target = times && times * percentile(plain, 50);
	return [
		{ name, unit: 'ms', samples: plain },
		{ name: '… with 200 rules', unit: 'ms', samples: ruled, target, judgedAt: 50 }
	];
}

async function measureNewRule(api: Api): Promise<Figure[]> {
	const [filter, create_missing] = [{ type: 'item' }, true];
	const runs = await repeat(3, async (at) => [
		await timed(() =>
			api.operate({ kind: 'tag_items', filter, add: [`bulk ${at}`], create_missing })
		),
		await timed(() =>
			api.operate({ kind: 'save_rule', when: filter, add: [`rule ${at}`], create_missing })
		)
	]);
	const [bulk, rule] = bySide(runs);
	return [
		{ name: 'Add a tag to every item', unit: 'ms', samples: bulk },
		{
			name: '… by a new rule',
			unit: 'ms',
			samples: rule,
			target: 3 * percentile(bulk, 50),
			judgedAt: 50
		}
	];
}

function importAlone(rules: OperationRequest[]): Promise<number> {
	return withTagwright({}, ({ api }) => importWith(api, rules));
}

console.error(`Importing ${corpus.name}…`);
const earlier = await repeat(2, async () => [
	await importAlone([]),
	await importAlone(rulesAbout(tags))
]);
const figures = await withTagwright({}, async ({ api: plain }) => {
	const withNone = await importWith(plain, []);
	return withTagwright({}, async ({ api: ruled }): Promise<Figure[]> => {
		const withRules = await importWith(ruled, rulesAbout(tags));
		console.error('Editing…');
		const both = [plain, ruled];
		for (const api of both) await api.operate({ kind: 'create_tag', text: 'edited' });
		return [
			...beside('Import', bySide([...earlier, [withNone, withRules]]), 1.3),
			...beside('One small edit', await editInTurns(both, 'edited'), 1.2),
			...beside('One that sets off a rule', await editInTurns(both, tags[100])),
			{
				name: 'List the rules',
				unit: 'ms',
				samples: await repeat(5, () => timed(() => ruled.get('/api/rules')))
			},
			...(await measureNewRule(plain)),
			...(await measureInbox(plain, tags))
		];
	});
});
printFigures(figures);
