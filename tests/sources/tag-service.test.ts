import { expect, test } from 'vitest';
import { TAG_URL } from '../support/fake-tag-service';
import { mockNetwork } from '../support/network';
import { startTagService } from '../tag-service/setup';
import { openBlog } from './support';

mockNetwork();

test('a service’s links follow a merge by TAG’s ids, also ids that are newer than the last sync', async () => {
	const service = startTagService('js', 'javascript');
	const { api, blog } = await openBlog({ 1: [], 2: [] }, 'a link table of TAG’s ids', { TAG_URL });
	await blog.connect({ carries_system_tags: true });
	service.add('newest');
	const link = (post, name) => blog.query(blog.layout.add, [post, service.named(name).id]);
	await link(1, 'js');
	await link(2, 'newest');
	await blog.pull();
	expect(await api.library()).toEqual({ 1: ['js'], 2: ['newest'] });

	await api.merge(['js'], 'javascript');
	await blog.edit([2], { add: ['ours', '$featured'] });
	const { result } = await blog.push();
	expect(result.push.refused).toMatchObject([{ refusal: expect.stringContaining('$featured') }]);
	const links = await blog.query('select post_id, tag_id from post__tag');
	const names = links.map(
		({ post_id, tag_id }) => `${post_id} ${service.tags.find(({ id }) => id === tag_id).text}`
	);
	expect(names.sort()).toEqual(['1 javascript', '2 newest', '2 ours']);
});
