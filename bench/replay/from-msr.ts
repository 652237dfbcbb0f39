import type { Page, Request } from '@playwright/test';
import { withPage } from '../support/browser';
import { memoryDuring, repeat } from '../support/measure';
import type { Figure } from '../support/report';
import { withTagwright, type Tagwright } from '../support/tagwright';
import { ENTITIES, startMsr, TABLES } from './msr-stand-in';
import { open, seek } from './player';

const RUNS = 3;
const WINDOW_MS = 10 * 60_000;
/** Across the whole window, then a tenth and a hundredth of it, both ways. */
const SEEK_KEYS = ['End', 'Home', 'PageUp', 'ArrowRight', 'ArrowLeft', 'PageDown'];

async function play(page: Page, { url, pid }: Tagwright) {
	const to = Date.now() - 60_000;
	const [from, until] = [to - WINDOW_MS, to].map((time) => new Date(time).toISOString());
	const query = new URLSearchParams({ from, to: until, table: TABLES[0] });
	const reachesEnd = (request: Request) =>
		Date.parse(new URL(request.url()).searchParams.get('end') ?? '') >= to;
	const buffered = page.waitForEvent('requestfinished', reachesEnd);

	let playable = 0;
	const { before, peak } = await memoryDuring(pid, async () => {
		playable = await open(page, `${url}/aoh/msr?${query}`, 'tbody tr');
		await buffered;
	});
	const counts = await page.getByRole('group', { name: 'Tables' }).locator('span').allInnerTexts();
	const loaded = counts.reduce((sum, count) => sum + Number(count.replaceAll(',', '')), 0);
	if (loaded !== ENTITIES) throw new Error(`The player shows ${loaded} entities`);

	let reloads = 0;
	page.on('request', (request) => (reloads += Number(request.url().includes('/replay/state'))));
	// The last events may still be on their way to the player's worker.
	await page.waitForTimeout(1000);
	const seeks = await repeat(2 * SEEK_KEYS.length, (n) =>
		seek(page, SEEK_KEYS[n % SEEK_KEYS.length])
	);
	if (reloads > 0) throw new Error('A seek left the buffer');
	return { playable, growth: peak - before, seeks };
}

/** Each run has a new server, as one that has grown once would hide the next growth. */
export async function measureMsr(): Promise<Figure[]> {
	const msr = await startMsr();
	const runs = await repeat(RUNS, () =>
		withTagwright({ MSR_URL: msr.url }, (tagwright) => withPage((page) => play(page, tagwright)))
	).finally(msr.stop);
	const size = `${ENTITIES.toLocaleString('en')} entities (${Math.round(msr.stateBytes / 1e6)} MB)`;
	return [
		{
			name: `${size} from MSR are playable`,
			unit: 'ms',
			target: 5000,
			samples: runs.map((run) => run.playable)
		},
		{
			name: 'Growth of the proxy’s memory',
			unit: 'MB',
			target: 100,
			samples: runs.map((run) => run.growth)
		},
		{
			name: 'Seek inside the buffer',
			unit: 'ms',
			target: 100,
			samples: runs.flatMap((run) => run.seeks)
		}
	];
}
