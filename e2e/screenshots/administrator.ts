import type { Page } from '@playwright/test';
import type { Api } from '../support/api';
import { place } from '../support/clean-up';
import { open, shows } from '../support/pages';
import { capture } from './capture';

export async function showTree(page: Page): Promise<void> {
	await open(page, 'Tree');
	await place(page, 'script', 'web development', 3);
	await place(page, 'design', 'user experience', 2);
	await page.goto(new URL('/aoh/tags/tree', page.url()).href);
	await shows(
		page.getByRole('main'),
		/of tag uses are placed.*Select page.*In the tree.*databases/s
	);
	await capture(page, 'images/tree.png');
}

export async function showProposal(page: Page, editor: Api): Promise<void> {
	const merges = [
		['ML', 'machine learning'],
		['JS', 'JavaScript'],
		['k8s', 'Kubernetes'],
		['a11y', 'accessibility'],
		['UX', 'user experience']
	] as const;
	const steps = merges.map(async ([from, to]) => ({
		kind: 'merge_tags',
		source_ids: [(await editor.tag(from)).id],
		target_id: (await editor.tag(to)).id
	}));
	const { id } = await editor.post<{ id: string }>('/api/proposals', {
		title: 'Spell out the abbreviations',
		reason: 'Readers search for the full names, and miss the items that have the short ones.',
		steps: await Promise.all(steps)
	});
	await page.goto(new URL(`/aoh/proposals/${id}`, page.url()).href);
	await shows(page.getByRole('main'), /“user experience”\s*5/);
	await capture(page, 'images/proposal.png');
}
