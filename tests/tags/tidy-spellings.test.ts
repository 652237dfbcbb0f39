import { expect, test } from 'vitest';
import { USUAL_STEPS } from '$lib/contract/tidy';
import { importItems, openLibrary, saveRule } from '../rules/support';

const SPLIT = [{ split: 'camel_case' }];
const tidy = (steps, selection = { tag_filter: {} }) => ({
	kind: 'tidy_tags',
	steps,
	...selection
});
const changes = async (api, request) =>
	Object.fromEntries((await api.preview(request)).tidy.map(({ from, to }) => [from, to]));

test('the usual steps give each name its most used spelling, and leave an only one', async () => {
	const api = await openLibrary({
		1: ['One', 'scikit-learn', 'web dev', 'py-spy', 'mod_wsgi', 'JavaScript', 'resign'],
		2: ['Two', '#Scikit-Learn', 'web dev', 're-sign', 'over-the-air update'],
		3: ['Three', 'scikit learn', 'Web_Dev', 'over-the-air update'],
		4: ['Four', 'over the air update']
	});
	const { tidy: rows } = await api.preview(tidy(USUAL_STEPS));
	expect(rows).toContainEqual(expect.objectContaining({ from: 'Web_Dev', usage_count: 1 }));
	await api.operate(tidy(USUAL_STEPS));
	expect(await api.counts()).toEqual({
		...{ 'scikit-learn': 3, 'web dev': 3, 'py-spy': 1, mod_wsgi: 1, javascript: 1 },
		...{ resign: 1, 're-sign': 1, 'over-the-air update': 3 }
	});
	expect(await changes(api, tidy(USUAL_STEPS))).toEqual({});
});

test('tags outside the selection count, and retired ones do not', async () => {
	const api = await openLibrary({
		1: ['One', 'a-b', 'c-d', 'e-f'],
		2: ['Two', 'a-b', 'c-d', 'e_f'],
		3: ['Three', 'a b', 'c d', 'e_f']
	});
	await api.retire(['c-d']);
	const tag_ids = await api.ids(['a b', 'c d', 'e_f']);
	expect(await changes(api, tidy(USUAL_STEPS, { tag_ids }))).toEqual({ 'a b': 'a-b' });
});

test('a name arrives in the spelling that the library has, or else in its commonest', async () => {
	const api = await openLibrary({ 1: ['One', 'scikit-learn', 'js'] });
	await api.operate({ kind: 'add_alias', tag_id: (await api.tag('js')).id, text: 'java script' });
	await saveRule(api, { steps: USUAL_STEPS });
	await importItems(api, {
		2: ['Two', 'scikit_learn', 'py spy', 'Java-Script'],
		3: ['Three', 'scikit_learn', 'py-spy'],
		4: ['Four', '#Scikit Learn', 'py-spy', 'mod_wsgi']
	});
	await api.save('5', ['mod wsgi']);
	expect(await api.counts()).toEqual({ 'scikit-learn': 4, js: 2, 'py-spy': 3, mod_wsgi: 2 });
});

test('CamelCase is split in any script that has case', async () => {
	const split = {
		MachineLearning: 'Machine Learning',
		XMLParser: 'XML Parser',
		parseHTML: 'parse HTML',
		Python3Tips: 'Python3 Tips',
		RestAPIs: 'Rest APIs',
		iPhoneApps: 'iPhone Apps',
		МашинноеОбучение: 'Машинное Обучение',
		ΜηχανικήΜάθηση: 'Μηχανική Μάθηση'
	};
	const whole = [
		'iOS',
		'PaaS',
		'CPython',
		'APIs',
		'IPv6',
		'3D',
		'HTML5',
		'RabbitMQ tips',
		'機械学習'
	];
	const api = await openLibrary({ 1: ['One', ...Object.keys(split), ...whole] });
	expect(await changes(api, tidy(SPLIT))).toEqual(split);
});

test('a word stays whole where the library writes it so', async () => {
	const api = await openLibrary({
		1: ['Modern Javascript #DeepLearning', 'JavaScript', 'JavaScriptTips', 'DeepLearning'],
		2: ['DataScience', 'PyTorch', 'pytorch mobile', 'DataScience', 'data-science'],
		3: ['Three', 'data-science']
	});
	expect(await changes(api, tidy(SPLIT))).toEqual({
		JavaScriptTips: 'JavaScript Tips',
		DeepLearning: 'Deep Learning',
		DataScience: 'Data Science'
	});
	await saveRule(api, { steps: SPLIT });
	await api.save('4', ['PyTorchHub']);
	expect((await api.library())[4]).toEqual(['PyTorch Hub']);
});
