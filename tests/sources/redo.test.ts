import { describe, expect, test } from 'vitest';
import { pulledBlog } from './support';

const POSTS = { 1: ['javascript', 'js', 'web'], 2: ['js', 'web'] };
const AFTER_DROP = { 1: ['javascript', 'web'], 2: ['web'] };

async function pullWithoutJs(blog) {
	for (const id of [1, 2]) await blog.untag(id, 'js');
	return blog.pull();
}

describe.each([
	['merged', (api) => api.merge(['js'], 'javascript')],
	['replaced', (api) => api.retire(['js'], 'javascript')]
])('a redone pull that dropped a tag which is %s', (_, join) => {
	test.each(['before', 'after'])(
		'%s it leaves the successor only where the source has that too',
		async (when) => {
			const { api, blog } = await pulledBlog(POSTS);
			let joined = when === 'before' && (await join(api));
			const pull = await pullWithoutJs(blog);
			joined ||= await join(api);
			await api.undo(await api.undo(pull));
			expect(await api.library()).toEqual(AFTER_DROP);
			await api.undo(joined);
			expect(await api.library()).toEqual(AFTER_DROP);
			await blog.expectSettled(AFTER_DROP);
		}
	);
});
