import { test } from './support';
import { cleanUpSample } from './support/clean-up';

test('the ten-minute clean-up goes as the guide says', async ({ page }) => {
	test.slow();
	await page.goto('/');
	await cleanUpSample(page);
});
