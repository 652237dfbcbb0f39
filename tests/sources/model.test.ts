import fc from 'fast-check';
import { test } from 'vitest';
import { RuleStory } from './model/rule-story';
import { Blog, openBlog } from './support';

const seed = Number(process.env.TEST_MODEL_SEED ?? 20261224);
const numRuns = Number(process.env.TEST_MODEL_RUNS ?? 3);

const tag = fc.constantFrom(...'abcde');
const post = fc.noBias(fc.integer({ min: 1, max: 4 }));
const pick = fc.noBias(fc.nat(99));
const step = (weight, kind, fields = {}) => ({
	weight,
	arbitrary: fc.record({ kind: fc.constant(kind), ...fields })
});

const flag = fc.boolean();

const SYNC_STEPS = [
	step(10, 'theyToggle', { post, tag }),
	step(1, 'theyDelete', { post }),
	step(3, 'theyRename', { tag }),
	step(4, 'theyDescribe', { post }),
	step(8, 'weToggle', { post, tag }),
	step(3, 'merge', { tag, other: tag }),
	step(3, 'rename', { tag }),
	step(2, 'retire', { tag }),
	step(12, 'turn', { pick }),
	step(2, 'rewind', { pick }),
	step(8, 'pull'),
	step(1, 'reconnect'),
	step(8, 'push', { deletes: flag }),
	step(3, 'push', { isLost: fc.constant(true) })
];
const itemRule = step(4, 'saveItemRule', {
	...{ tag: fc.constantFrom(...'abcd'), other: tag, apply_now: flag },
	effect: fc.constantFrom('add', 'remove')
});
const nameRule = step(2, 'saveNameRule', { apply_now: flag });
const retire = step(2, 'retire', { tag, always: fc.constantFrom(undefined, undefined, true) });
const RULE_STEPS = [
	itemRule,
	nameRule,
	retire,
	step(2, 'pauseRule', { pick }),
	step(3, 'deleteRule', { pick, remove_tags: flag }),
	step(8, 'theyToggle', { post, tag, isUntidy: fc.constant(true) }),
	step(6, 'theyReuse', { pick, post, isUntidy: fc.constantFrom(false, false, true) }),
	step(6, 'answer', {
		...{ pick, other: tag },
		how: fc.constantFrom('restore', 'replace', 'take off', 'always')
	}),
	step(4, 'pull')
];

function script(opening, steps) {
	return fc.record({
		posts: fc.record(
			Object.fromEntries([1, 2, 3].map((id) => [id, fc.subarray([...'abcd'], { minLength: 1 })]))
		),
		opening: fc.tuple(...opening.map(({ arbitrary }) => arbitrary)),
		steps: fc.array(fc.oneof(...steps), { minLength: 12, maxLength: 20, size: 'max' })
	});
}

const SCRIPTS = {
	'no rules': script([], SYNC_STEPS),
	rules: script([itemRule, itemRule, nameRule, retire], [...SYNC_STEPS, ...RULE_STEPS])
};

test.each(
	['a tag table', 'a column'].flatMap((layout) =>
		Object.keys(SCRIPTS).map((name) => [layout, name])
	)
)(
	'with %s and %s, random edits, pulls, pushes and undos converge, and lose no edit from either side',
	async (layout, name) => {
		const { api, blog: application } = await openBlog({}, layout);
		const { database, wire } = application;
		const failures = [];
		for (const [at, { posts, opening, steps }] of fc
			.sample(SCRIPTS[name], { seed: seed + layout.length, numRuns })
			.entries()) {
			await database.query(`truncate post${layout === 'a column' ? '' : ', tag'} cascade`);
			const blog = new Blog(
				api.as({ tenantId: `tenant ${at}` }),
				database,
				wire,
				application.layout
			);
			const story = new RuleStory(blog, posts);
			await blog.write(posts);
			await story.theyDescribe({ post: 1 });
			await blog.connect();
			const firstRows = await story.linkedRows();
			try {
				for (const each of [{ kind: 'pull' }, ...opening, ...steps]) await story.play(each);
				await story.settle();
				await story.takeAllBack(firstRows);
			} catch (error) {
				error.message += `\n${JSON.stringify(posts)}\n${story.lines.join('\n')}`;
				failures.push(error);
			}
		}
		if (failures.length > 0) throw new AggregateError(failures);
	},
	Math.max(120_000, numRuns * 20_000)
);
