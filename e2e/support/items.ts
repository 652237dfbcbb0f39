import type { Locator, Page } from '@playwright/test';

export function itemRows(page: Page): Locator {
	return page.getByRole('list', { name: 'Items' }).getByRole('listitem');
}

export function option(scope: Page | Locator, name: string): Locator {
	return scope.getByRole('group', { name: 'Options' }).getByRole('button', { name });
}
