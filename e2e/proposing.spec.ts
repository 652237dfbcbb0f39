import type { Page } from '@playwright/test';
import type { Proposal, ProposalWithSteps } from '../src/lib/contract/proposal';
import { expect, expectAccessible } from './support';
import type { Api } from './support/api';
import { chooseFromRow, press } from './support/pages';
import { test } from './support/team';

const LIBRARY = {
	First: ['hands-on', 'unit test', 'web app', 'python'],
	Second: ['hands-on', 'unit test', 'web app', 'django'],
	Third: ['hands on', 'unit tests', 'web-app']
};

/** Every proposal, oldest first, with its steps. */
async function proposals(api: Api): Promise<ProposalWithSteps[]> {
	const listed = await api.get<Proposal[]>('/api/proposals');
	return Promise.all(
		listed.reverse().map(({ id }) => api.get<ProposalWithSteps>(`/api/proposals/${id}`))
	);
}

async function finish(page: Page, button: string): Promise<void> {
	await page.getByRole('dialog').getByRole('button', { name: button, exact: true }).dblclick();
	await expect(page.getByRole('dialog')).toBeHidden();
}

test('an editor proposes from a tag’s page, and nothing changes yet', async ({
	page,
	api,
	signIn
}) => {
	await api.seed(LIBRARY);
	const dialog = page.getByRole('dialog');
	await signIn('editor', `/aoh/tags/${(await api.tag('hands on')).id}`);
	await press(page, 'Propose a merge');
	await dialog.getByRole('radio', { name: 'hands-on' }).check();
	await expect(dialog).toContainText('“hands-on” will be on 3 items');
	await expect(dialog).toContainText('Nothing changes yet');
	await dialog.getByLabel('Reason').fill('One spelling');
	await expectAccessible(page);
	await finish(page, 'Propose');

	const title = 'Merge “hands on” into “hands-on”';
	await expect(page.getByRole('list', { name: 'Open proposals' })).toHaveText(`${title} by you`);
	expect(await proposals(api)).toMatchObject([{ title, reason: 'One spelling', step_count: 1 }]);
	expect(await api.tag('hands on')).toMatchObject({ text: 'hands on' });

	await page.goto('/aoh/tags');
	await chooseFromRow(page, 'django', 'Propose a new name');
	await dialog.getByLabel('New name').fill('python');
	await expect(dialog.getByLabel('New name')).toHaveAttribute('aria-invalid', 'true');
	await dialog.getByLabel('New name').fill('Django');
	await dialog.getByLabel('Add to').selectOption({ index: 1 });
	await finish(page, 'Propose');

	await page.getByRole('link', { name: `${title}, and 1 more step` }).click();
	await expect(page.getByRole('main')).toContainText('Rename “django” to “Django”');

	await page.goBack();
	await page.getByLabel('Select python').check();
	await press(page, 'Propose a change');
	await page.getByRole('menuitem', { name: 'Propose tidier names' }).click();
	await expect(dialog.getByLabel('Add to')).not.toHaveValue('');
	await expect(dialog.getByLabel('Keep doing this')).toBeHidden();
	await press(dialog, 'Cancel');
});

test('an editor proposes from the duplicates, and the queue moves on', async ({
	page,
	api,
	signIn
}) => {
	await api.seed(LIBRARY);
	await signIn('editor', '/aoh/duplicates');
	const question = page.getByRole('region', { name: 'Group under review' }).getByRole('heading');
	const first = await question.innerText();
	await page.keyboard.press('m');
	await expect(page.getByRole('dialog')).toContainText('Items changed');
	await page.keyboard.type('Same thing');
	await page.keyboard.press('Enter');
	await expect(question).not.toHaveText(first);
	await page.reload();
	await expect(page.getByText('2 to review')).toBeVisible();
	await expectAccessible(page);

	await press(page, 'Propose 3 sure groups');
	await expect(page.getByRole('dialog').getByRole('checkbox', { checked: true })).toHaveCount(2);
	await finish(page, 'Propose');
	await expect(page.getByText('You skipped or proposed 3 groups')).toBeVisible();
	expect(await proposals(api)).toMatchObject([
		{ title: first.slice(0, -1), reason: 'Same thing' },
		{ steps: [{ kind: 'merge_tags' }, { kind: 'merge_tags' }] }
	]);

	const [{ id: proposal_id }] = await proposals(api);
	await api.operate({ kind: 'decline_proposal', proposal_id });
	await page.reload();
	await expect(question).toHaveText(first);
	await expect(page.getByRole('button', { name: '2 skipped or proposed' })).toBeVisible();
});

test('an administrator’s dialogs go on adding to a draft, until one is told not to', async ({
	page,
	api,
	signIn
}) => {
	await api.seed(LIBRARY);
	const dialog = page.getByRole('dialog');
	await signIn('administrator');
	await chooseFromRow(page, 'django', 'Rename');
	await dialog.getByLabel('New name').fill('Django');
	await dialog.getByLabel('Add to a proposal').check();
	await expect(dialog.getByLabel('Add to a proposal')).toBeFocused();
	await dialog.getByLabel('Title of the proposal').fill('Clean-up');
	await expectAccessible(page);
	await finish(page, 'Add to proposal');

	await chooseFromRow(page, 'django', 'Retire');
	await dialog.getByLabel('Reason').fill('Not taught');
	await finish(page, 'Add to proposal');
	await expect(page.getByText('Added to the proposal, which has 2 steps')).toBeVisible();

	await page.goto('/aoh/duplicates');
	const bar = page.getByRole('region', { name: 'Draft' });
	await expect(bar).toContainText('Drafting Clean-up (2 steps)');
	await expect(page.getByText('3 to review')).toBeVisible();
	await page.keyboard.press('m');
	await finish(page, 'Add to proposal');
	await expect(bar).toContainText('3 steps');
	await expectAccessible(page);

	await page.goto('/aoh/tags');
	await chooseFromRow(page, 'python', 'Edit description');
	await expect(dialog.getByLabel('Add to a proposal')).toBeChecked();
	await press(dialog, 'Cancel');
	await chooseFromRow(page, 'django', 'Add alias');
	await dialog.getByLabel('Alias', { exact: true }).fill('dj');
	await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText('Tags');
	await press(dialog, 'Add to proposal');
	await expect(dialog).toContainText('as if the proposal’s other steps had been applied');
	await dialog.getByLabel('Add to a proposal').uncheck();
	await finish(page, 'Add alias');

	expect(await api.tag('dj')).toMatchObject({ text: 'django', status: 'active' });
	expect(await proposals(api)).toMatchObject([
		{
			title: 'Clean-up',
			steps: [{ kind: 'rename_tag' }, { reason: 'Not taught' }, { kind: 'merge_tags' }]
		}
	]);
	await expect(bar).toBeHidden();
	await chooseFromRow(page, 'python', 'Retire');
	await expect(dialog.getByLabel('Add to a proposal')).not.toBeChecked();
});
